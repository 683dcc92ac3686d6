import { length3 } from '../../base/maths.ts';
import type { Cells } from './cells.ts';

/** For each interval of u, then of v, into how many pieces it should be cut. Not whole numbers. */
export type Demand = readonly [Float64Array, Float64Array];

/** Lines are spaced for this share of the error allowed, so that the first try usually holds. */
const AIM = 0.94;

/**
 * A fault shrinks with the square of a cell's size. Each direction first takes half of what is allowed,
 * and then whatever the other has left over. Only cells with a fault over `spared` ask for anything.
 */
export function demandOf(
  { us, vs, faults, blame }: Cells,
  allowed: number,
  least: Demand,
  spared = 0,
): Demand {
  const target = AIM * allowed;
  const columns = vs.length - 1;
  const squares = [new Float64Array(us.length - 1), new Float64Array(columns)];
  const settle = (way: 0 | 1, isOtherKnown: boolean) => {
    const [own, other] = [squares[way], squares[1 - way]];
    own.set(least[way].map((pieces) => pieces * pieces));
    for (let cell = 0; cell < faults.length; cell++) {
      if (faults[cell] <= spared) continue;
      const j = cell % columns;
      const i = (cell - j) / columns;
      const mine = blame[2 * cell + way];
      const theirs = blame[2 * cell + 1 - way];
      const taken = !isOtherKnown ? target / 2 : theirs > 0 ? theirs / other[way ? i : j] : 0;
      if (mine > 0)
        own[way ? j : i] = Math.max(own[way ? j : i], mine / Math.max(target - taken, target / 100));
    }
  };
  settle(0, false);
  settle(1, true);
  settle(0, true);
  return [squares[0].map(Math.sqrt), squares[1].map(Math.sqrt)];
}

/** What keeps the side of every cell under a length. */
export function demandOfLength({ us, vs, positions: p }: Cells, longest: number): Demand {
  const demand = [new Float64Array(us.length - 1), new Float64Array(vs.length - 1)] as const;
  const pieces = (a: number, b: number) =>
    length3(p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]) / longest;
  for (let i = 0, at = 0; i < us.length; i++) {
    for (let j = 0; j < vs.length; j++, at += 3) {
      if (i > 0) demand[0][i - 1] = Math.max(demand[0][i - 1], pieces(at - 3 * vs.length, at));
      if (j > 0) demand[1][j - 1] = Math.max(demand[1][j - 1], pieces(at - 3, at));
    }
  }
  return demand;
}

/** Calls back for each stretch between breaks, with its intervals, their demand and its number of pieces. */
function eachStretch(
  lines: readonly number[],
  breaks: readonly number[],
  demand: Float64Array,
  visit: (start: number, end: number, total: number, pieces: number) => void,
): void {
  for (let next = 1, start = 0, end = 0; next < breaks.length; next++, start = end) {
    let total = 0;
    while (lines[end] < breaks[next]) total += demand[end++];
    visit(start, end, total, Math.max(1, Math.ceil(total - 1e-6)));
  }
}

export function countPieces(
  lines: readonly number[],
  breaks: readonly number[],
  demand: Float64Array,
): number {
  let count = 0;
  eachStretch(lines, breaks, demand, (_start, _end, _total, pieces) => (count += pieces));
  return count;
}

/** New lines, which include the breaks and share the demand equally between them. */
export function spaceLines(
  lines: readonly number[],
  breaks: readonly number[],
  demand: Float64Array,
): number[] {
  const spaced = [lines[0]];
  eachStretch(lines, breaks, demand, (start, end, total, pieces) => {
    for (let piece = 1, i = start, passed = 0; piece < pieces; piece++) {
      const wanted = (total * piece) / pieces;
      while (i < end - 1 && passed + demand[i] < wanted) passed += demand[i++];
      const line = lines[i] + ((lines[i + 1] - lines[i]) * (wanted - passed)) / demand[i];
      if (line > spaced[spaced.length - 1] && line < lines[end]) spaced.push(line);
    }
    spaced.push(lines[end]);
  });
  return spaced;
}
