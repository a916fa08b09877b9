/** Two waves to an axis, whose periods never line up. They are a function of time, so every frame rate shakes alike. */
const sway = (time: number, slow: number, fast: number): number => (Math.sin(time / slow) + Math.sin(time / fast)) / 2;

/** An offset that swings about nothing, and dies away. */
export class Shake {
  x = 0;
  y = 0;
  #strength = 0;
  #duration = 0;
  #time = 0;

  get #reach(): number {
    return this.#time < this.#duration ? this.#strength * (1 - this.#time / this.#duration) : 0;
  }

  /** A weaker shake does not cut a stronger one short. */
  begin(strength: number, duration: number): void {
    if (strength < this.#reach) return;
    this.#strength = strength;
    this.#duration = duration;
    this.#time = 0;
  }

  advance(milliseconds: number): void {
    this.#time += milliseconds;
    const reach = this.#reach;
    this.x = reach && reach * sway(this.#time, 13.1, 8.3);
    this.y = reach && reach * sway(this.#time, -10.7, -17.9);
  }
}
