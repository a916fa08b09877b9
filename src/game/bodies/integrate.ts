import type { PointLike } from '../../geom/point.js';
import { SPEED_LIMIT, type Mover } from './mover.js';

/** Motion along one axis. It is in fields, because an engine allocates for each fraction that a call takes or returns. */
class Axis {
  speed = 0;
  force = 0;
  drag = 0;
  limit = 0;
  seconds = 0;
  distance = 0;

  /** Moves `speed` on by `seconds`, and finds the `distance` covered. */
  run(): void {
    const { force } = this;
    let { speed, seconds } = this;
    this.distance = 0;
    if (speed === 0 && force === 0) return;
    const drag = Math.max(this.drag, 0);
    const limit = Math.min(Math.max(this.limit, 0), SPEED_LIMIT);
    if (!(Math.abs(speed) <= limit)) speed = Math.min(Math.max(speed, -limit), limit);
    let distance = 0;
    // At most two stretches have an acceleration: down to a stop, and from there up to the limit.
    for (let stretch = 0; stretch < 2 && seconds > 0 && (force !== 0 || drag !== 0); stretch++) {
      if (speed === 0 && Math.abs(force) <= drag) break;
      const direction = Math.sign(speed === 0 ? force : speed);
      const net = force - direction * drag;
      if (net === 0) break;
      const goal = net * direction < 0 ? 0 : direction * limit;
      const span = Math.min(seconds, (goal - speed) / net);
      const next = span < seconds ? goal : speed + net * span;
      distance += ((speed + next) / 2) * span;
      speed = next;
      seconds -= span;
    }
    this.speed = speed + 0;
    this.distance = distance + speed * seconds;
  }
}

const axis = /* @__PURE__ */ new Axis();

/** A body's move in one step, with nothing in its way. */
export class Flight implements PointLike {
  x = 0;
  y = 0;
  /** The velocity that it began with, and how long it lasts. */
  initialX = 0;
  initialY = 0;
  seconds = 0;

  /**
   * Moves a body's velocity on by `seconds`, and finds the distance that it covers. It is exact, through a stop and up
   * to the limit on speed, so the length of the step makes no difference.
   */
  integrate({ velocity, acceleration, drag, maxSpeed, gravityScale }: Mover, gravity: Readonly<PointLike>): void {
    this.initialX = velocity.x || 0;
    this.initialY = velocity.y || 0;
    axis.seconds = this.seconds;

    axis.speed = velocity.x;
    axis.force = acceleration.x + gravity.x * gravityScale;
    axis.drag = acceleration.x === 0 ? drag.x : 0;
    axis.limit = maxSpeed.x;
    axis.run();
    velocity.x = axis.speed;
    this.x = axis.distance;

    axis.speed = velocity.y;
    axis.force = acceleration.y + gravity.y * gravityScale;
    axis.drag = acceleration.y === 0 ? drag.y : 0;
    axis.limit = maxSpeed.y;
    axis.run();
    velocity.y = axis.speed;
    this.y = axis.distance;
  }
}
