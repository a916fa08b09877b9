/** "The same cost" leaves this much room for noise. */
export const SAME = 1.2;

/** Three significant figures, or all of the whole part. */
export function figure(value) {
  return value >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)));
}

export const ms = (value) => (value === undefined ? '–' : `${figure(value)} ms`);

/** Prints Markdown tables, and keeps count of the targets. */
export class Report {
  #met = 0;
  #missed = [];

  table(heading, rows) {
    if (rows.length === 0) return;
    const widths = heading.map((_, i) => Math.max(3, ...[heading, ...rows].map((row) => String(row[i]).length)));
    const line = (cells) => `| ${cells.map((cell, i) => String(cell).padEnd(widths[i])).join(' | ')} |`;
    console.log(['', line(heading), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n'));
  }

  /** Each of these returns the cells "measured", "target" and "verdict". */
  atLeast(name, value, least, unit = '×') {
    return this.#judge(name, `${figure(value)}${unit}`, `≥ ${figure(least)}${unit}`, value >= least);
  }

  atMost(name, value, most, unit = '×') {
    return this.#judge(name, `${figure(value)}${unit}`, `≤ ${figure(most)}${unit}`, value <= most);
  }

  /** A table of targets, each a name, a method above and that method's other arguments. */
  targets(targets) {
    const rows = targets.map(([name, method, ...rest]) => [name, ...this[method](name, ...rest)]);
    this.table(['Target', 'Measured', 'Wanted', 'Verdict'], rows);
  }

  conclude() {
    console.log(`\n${this.#met} targets met, ${this.#missed.length} missed.`);
    for (const miss of this.#missed) console.log(`Missed: ${miss}`);
    if (this.#missed.length > 0) console.log('Run again with --only and --profile to see where the time goes.');
    return this.#missed.length === 0;
  }

  #judge(name, measured, wanted, met) {
    if (met) this.#met++;
    else this.#missed.push(`${name}: ${measured}, wanted ${wanted}`);
    return [measured, wanted, met ? 'met' : 'MISSED'];
  }
}
