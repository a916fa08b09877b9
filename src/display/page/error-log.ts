/** An error that stays away this long has ended, and is news again if it comes back. */
const QUIET_MS = 2000;
/** How many different messages from one place are reported before they count as one error. */
const MESSAGES_PER_PLACE = 10;

interface Run {
  latest: string;
  count: number;
  /** The count that the console was last given. */
  told: number;
  recent: boolean;
  readonly place: string;
}

/** Anything can be thrown, even what cannot be made a string. */
function textOf(error: unknown): string {
  try {
    const text = String(error);
    return text === '[object Object]' ? JSON.stringify(error) : text;
  } catch {
    return 'an object';
  }
}

/** Where an error was thrown. Chromium's stack begins with the message, and the others' do not. */
function placeOf(error: unknown, text: string): string {
  const stack = (error as Partial<Error> | null)?.stack;
  return typeof stack === 'string' ? stack.replace(text, '').trim().split('\n', 3).join() : '';
}

/** Reports each error once. Its repeats are counted, and the count is told at 100, 1,000 and so on, and when they end. */
export class ErrorLog {
  readonly #runs = new Map<string, Run>();
  readonly #report: (error: unknown) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(report: (error: unknown) => void) {
    this.#report = report;
  }

  add(error: unknown): void {
    const latest = textOf(error);
    const place = placeOf(error, latest);
    // A message often holds a position or a frame's number, which does not make it another error.
    let key = place + latest.replace(/-?\b\d+(\.\d+)?(e[+-]?\d+)?\b/g, '0');
    if (!this.#runs.has(key)) {
      const siblings = [...this.#runs].filter(([, run]) => run.place === place);
      if (siblings.length >= MESSAGES_PER_PLACE) [key] = siblings[siblings.length - 1];
    }
    const run = this.#runs.get(key);
    this.#timer ??= setTimeout(() => this.#endQuietRuns(), QUIET_MS);
    if (!run) {
      this.#runs.set(key, { latest, count: 1, told: 1, recent: true, place });
      return this.#report(error);
    }
    run.latest = latest;
    run.recent = true;
    if (++run.count === Math.max(100, run.told * 10)) tell(run, ' so far');
  }

  /** Tells the counts that are still untold. */
  flush(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    for (const run of this.#runs.values()) tell(run);
    this.#runs.clear();
  }

  #endQuietRuns(): void {
    for (const [key, run] of this.#runs) {
      if (!run.recent && this.#runs.delete(key)) tell(run);
      run.recent = false;
    }
    this.#timer = this.#runs.size > 0 ? setTimeout(() => this.#endQuietRuns(), QUIET_MS) : undefined;
  }
}

function tell(run: Run, when = ''): void {
  if (run.count > run.told)
    console.warn(`Clipstage: thrown ${run.count} times${when}, and reported once: ${run.latest}`);
  run.told = run.count;
}
