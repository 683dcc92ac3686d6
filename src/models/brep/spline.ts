/** One direction of a B-spline. Each row is a control point, or a whole line of them, with weighted coordinates. */
export interface Spline {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly rows: readonly (readonly number[])[];
}

/** As the kernel stores it: distinct knots with their repeats, and no rows repeated if it is periodic. */
export interface Basis {
  readonly degree: number;
  readonly periodic: boolean;
  readonly breaks: readonly number[];
  readonly repeats: readonly number[];
}

export type Range = readonly [from: number, to: number];

/** A range that passes a knot by less than this share of the whole does so only by rounding. */
const SLACK = 1e-7;

const wrapped = (index: number, count: number): number => ((index % count) + count) % count;

/** A periodic spline is written out for as many periods as cover the range. */
export function unwrapped(basis: Basis, rows: Spline['rows'], [from, to]: Range): Spline {
  const { degree, periodic, breaks, repeats } = basis;
  const knots = breaks.flatMap((knot, i) => Array<number>(repeats[i]).fill(knot));
  if (!periodic) return { degree, knots, rows };
  const period = breaks.at(-1)! - breaks[0];
  const first = Math.floor((from - breaks[0]) / period);
  const periods = Math.floor((to - breaks[0]) / period) - first + 1;
  const lead = degree + 1 - repeats[0];
  const count = periods * rows.length + degree;
  return {
    degree,
    knots: Array.from({ length: count + degree + 1 }, (_, i) => {
      const turns = first + Math.floor((i - lead) / rows.length);
      return knots[wrapped(i - lead, rows.length)] + turns * period;
    }),
    rows: Array.from({ length: count }, (_, i) => rows[i % rows.length]),
  };
}

/** Drops what comes before a knot, and clamps the new start: de Boor's triangle at that knot. */
function startingAt({ degree, knots, rows }: Spline, start: number): Spline {
  const span = knots.lastIndexOf(start);
  const kept = rows.slice(span - degree);
  for (let level = 1; level <= degree; level++) {
    for (let i = 0; i <= degree - level; i++) {
      const before = knots[span - degree + i + level];
      const share = (start - before) / (knots[span + i + 1] - before);
      if (share !== 0) kept[i] = kept[i].map((value, k) => value + share * (kept[i + 1][k] - value));
    }
  }
  return { degree, knots: [...Array<number>(degree + 1).fill(start), ...knots.slice(span + 1)], rows: kept };
}

const backwards = ({ degree, knots, rows }: Spline): Spline => ({
  degree,
  knots: knots.map((knot) => -knot).reverse(),
  rows: rows.toReversed(),
});

/** The whole spans that cover a range, with clamped ends. Cutting only at knots leaves no slivers. */
export function covering(basis: Basis, rows: Spline['rows'], range: Range): Spline {
  const spline = unwrapped(basis, rows, range);
  const inner = [...new Set(spline.knots.slice(spline.degree, spline.rows.length + 1))];
  const slack = SLACK * (range[1] - range[0]);
  const start = inner.slice(0, -1).findLast((knot) => knot <= range[0] + slack) ?? inner[0];
  const end = inner.find((knot) => knot > start && knot >= range[1] - slack) ?? inner.at(-1)!;
  return backwards(startingAt(backwards(startingAt(spline, start)), -end));
}
