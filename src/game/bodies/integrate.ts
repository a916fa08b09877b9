import { SPEED_LIMIT, type Mover } from './mover.js';

/**
 * Moves a body's velocity on along one axis, and returns the distance that it covers. It is exact, through a stop and up
 * to the limit on speed, so the length of the step makes no difference.
 */
export function integrate(mover: Mover, axis: 'x' | 'y', gravity: number, seconds: number): number {
  const thrust = mover.acceleration[axis];
  const force = thrust + gravity * mover.gravityScale;
  let speed = mover.velocity[axis];
  if (speed === 0 && force === 0) return 0;
  const drag = thrust === 0 ? Math.max(mover.drag[axis], 0) : 0;
  const limit = Math.min(Math.max(mover.maxSpeed[axis], 0), SPEED_LIMIT);
  speed = Math.min(Math.max(speed, -limit), limit);
  let distance = 0;
  // At most two stretches have an acceleration: down to a stop, and from there up to the limit.
  for (let stretch = 0; stretch < 2 && seconds > 0; stretch++) {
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
  mover.velocity[axis] = speed + 0;
  return distance + speed * seconds;
}
