import { BitmapData } from '../../bitmap/bitmap-data.js';
import { Bitmap } from '../../display/bitmap.js';
import { DisplayObjectContainer } from '../../display/display-object-container.js';
import { DisplayObject } from '../../display/display-object.js';
import { InteractiveObject } from '../../display/interactive-object.js';
import { MovieClip } from '../../display/movie-clip.js';
import { Shape } from '../../display/shape.js';
import { SimpleButton } from '../../display/simple-button.js';
import { Sprite } from '../../display/sprite.js';
import { Stage } from '../../display/stage.js';
import { TextField } from '../../display/text-field.js';
import { Transform } from '../../display/transform.js';
import { EventDispatcher } from '../../events/event-dispatcher.js';
import { Event } from '../../events/event.js';
import { FocusEvent, KeyboardEvent, MouseEvent, TextEvent, TouchEvent } from '../../events/input-events.js';
import { TimerEvent } from '../../events/time-events.js';
import {
  BevelFilter,
  BitmapFilter,
  BlurFilter,
  ColorMatrixFilter,
  ConvolutionFilter,
  DisplacementMapFilter,
  DropShadowFilter,
  GlowFilter,
  GradientBevelFilter,
  GradientGlowFilter,
} from '../../filters/index.js';
import { ColorTransform, Matrix, Point, Rectangle } from '../../geom/index.js';
import { Graphics } from '../../graphics/graphics.js';
import { SoundChannel } from '../../sound/sound-channel.js';
import { SoundTransform } from '../../sound/sound-transform.js';
import { Sound } from '../../sound/sound.js';
import { TextFormat } from '../../text/text-format.js';
import { Timer } from '../../time/timer.js';
import { Loader } from '../loading/loader.js';

/** Classes by their names in Flash, which a minifier cannot change as it does `Class.name`. */
export function builtInClasses(): [name: string, type: object][] {
  const packages = {
    '': { Object, Array, Boolean, Number, String, Function, Date, RegExp, Error },
    'flash.display::': {
      Bitmap,
      BitmapData,
      DisplayObject,
      DisplayObjectContainer,
      Graphics,
      InteractiveObject,
      Loader,
      MovieClip,
      Shape,
      SimpleButton,
      Sprite,
      Stage,
    },
    'flash.events::': {
      Event,
      EventDispatcher,
      FocusEvent,
      KeyboardEvent,
      MouseEvent,
      TextEvent,
      TimerEvent,
      TouchEvent,
    },
    'flash.filters::': {
      BevelFilter,
      BitmapFilter,
      BlurFilter,
      ColorMatrixFilter,
      ConvolutionFilter,
      DisplacementMapFilter,
      DropShadowFilter,
      GlowFilter,
      GradientBevelFilter,
      GradientGlowFilter,
    },
    'flash.geom::': { ColorTransform, Matrix, Point, Rectangle, Transform },
    'flash.media::': { Sound, SoundChannel, SoundTransform },
    'flash.text::': { TextField, TextFormat },
    'flash.utils::': { Timer },
  };
  return Object.entries(packages).flatMap(([prefix, members]) =>
    Object.entries<object>(members).map(([name, type]): [string, object] => [prefix + name, type]),
  );
}
