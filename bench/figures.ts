export type Unit = 'drops/s' | 'poses/s' | 'times' | 's' | 'MB';

/** One line of the results. */
export interface Figure {
  readonly label: string;
  readonly unit: Unit;
  /** One for each repeat. */
  readonly samples: readonly number[];
  readonly target?: number;
  readonly remark?: string;
}

export interface Case {
  readonly name: string;
  /** What is measured, for the reader of the results. */
  readonly about: string;
  run(repeats: number | undefined): Promise<Figure[]>;
}

const UNITS: Record<Unit, { decimals: number; isMoreBetter: boolean }> = {
  'drops/s': { decimals: 0, isMoreBetter: true },
  'poses/s': { decimals: 0, isMoreBetter: true },
  times: { decimals: 2, isMoreBetter: true },
  s: { decimals: 2, isMoreBetter: false },
  MB: { decimals: 0, isMoreBetter: false },
};

const row = (label: string, measured: string, spread: string, target: string, result: string, remark = '') =>
  `  ${label.padEnd(30)}${measured.padStart(18)}${spread.padStart(8)}${target.padStart(14)}  ${result.padEnd(6)}  ${remark}`.trimEnd();

export const HEADINGS = row('', 'measured', 'spread', 'target', 'result');

/** Other work on the machine only ever adds time, so the best run counts. For memory, the worst does. */
export function rowOf({ label, unit, samples, target, remark }: Figure): string {
  const { decimals, isMoreBetter } = UNITS[unit];
  const [low, high] = [Math.min(...samples), Math.max(...samples)];
  const value = isMoreBetter || unit === 'MB' ? high : low;
  const show = (number: number) =>
    number.toLocaleString('en', { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
  const spread = samples.length > 1 ? `${Math.round((100 * (high - low)) / value)}%` : '';
  if (target === undefined) return row(label, `${show(value)} ${unit}`, spread, '', '', remark);
  const passes = isMoreBetter ? value >= target : value <= target;
  const limit = `${isMoreBetter ? '>=' : '<='} ${show(target)}`;
  return row(label, `${show(value)} ${unit}`, spread, limit, passes ? 'pass' : 'MISS', remark);
}
