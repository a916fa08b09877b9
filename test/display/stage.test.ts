import { Event, MovieClip, Sprite, StageDisplayState, StageQuality } from 'clipstage';
import { createTestStage } from 'clipstage/testing';
import { expect, test } from 'vitest';

test.each([Sprite, MovieClip])('a document class that extends %o finds its stage ready', (Base) => {
  const log = [];
  class Main extends Base {
    constructor() {
      super();
      this.stage.scaleMode = 'showAll';
      log.push(this.root === this, this.stage.stageWidth, this.loaderInfo.parameters.level);
      this.addEventListener(Event.ADDED_TO_STAGE, () => log.push('addedToStage'));
    }
  }
  const stage = createTestStage({ width: 320, root: Main, parameters: { level: 2 } });
  expect(log).toEqual([true, 320, '2', 'addedToStage']);
  expect(stage.root).toBeInstanceOf(Main);
  expect(stage.getChildren()).toEqual([stage.root]);
  expect(stage.root.addChild(new Sprite()).root).toBe(stage.root);
  expect(stage.loaderInfo.content).toBe(stage.root);
});

test('a document class that throws, or is no class, fails the making of the stage', () => {
  class Broken extends Sprite {
    constructor() {
      super();
      throw new Error('no level');
    }
  }
  expect(() => createTestStage({ root: Broken })).toThrow('no level');
  expect(() => createTestStage({ root: 'Main' })).toThrow('root must be a subclass of Sprite or MovieClip; got "Main"');
});

test('a preloader finds the game loaded, and hears of it once', () => {
  const stage = createTestStage();
  const { loaderInfo } = stage.root;
  const log = [];
  for (const type of ['init', 'progress', 'complete']) loaderInfo.addEventListener(type, () => log.push(type));
  stage.advance(3);
  expect(log).toEqual(['init', 'progress', 'complete']);
  expect(loaderInfo.bytesLoaded / loaderInfo.bytesTotal).toBe(1);
  expect(loaderInfo).toBe(stage.loaderInfo);
  expect(new Sprite().loaderInfo).toBeNull();
});

test('quality is taken in either case, and reads back in capitals', () => {
  const stage = createTestStage();
  expect(stage.quality).toBe('HIGH');
  stage.quality = StageQuality.HIGH_8X8_LINEAR;
  expect(stage.quality).toBe('8X8LINEAR');
  expect(() => (stage.quality = 'fine')).toThrow('quality must be one of low, medium');
});

test('a test stage is its own screen', () => {
  const stage = createTestStage({ width: 30, height: 20 });
  stage.displayState = StageDisplayState.FULL_SCREEN_INTERACTIVE;
  expect(stage).toMatchObject({ fullScreenWidth: 30, fullScreenHeight: 20, contentsScaleFactor: 1 });
  expect([stage.allowsFullScreen, stage.displayState]).toEqual([false, 'normal']);
});
