import type { Vec2 } from '../box.ts';
import type { Segment } from './trims.ts';

export const OUTSIDE = 0;
export const INSIDE = 1;
export const CUT = 2;

/** The interval between lines that holds a value. */
function intervalOf(lines: readonly number[], value: number): number {
  let low = 0;
  let high = lines.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (lines[middle] <= value) low = middle;
    else high = middle;
  }
  return low;
}

/** Trims laid over a grid, whose cells are numbered with v varying first. */
export class Overlay {
  /** `OUTSIDE`, `INSIDE` or `CUT`, for each cell. */
  readonly kinds: Uint8Array;
  /** The pieces of trim in each cut cell. */
  readonly pieces = new Map<number, Segment[]>();
  private readonly us: readonly number[];
  private readonly vs: readonly number[];
  /** The pieces in each interval of u. */
  private readonly strips: Segment[][];

  constructor(segments: readonly Segment[], us: readonly number[], vs: readonly number[]) {
    this.us = us;
    this.vs = vs;
    this.strips = us.slice(1).map(() => []);
    const columns = vs.length - 1;
    this.kinds = new Uint8Array(this.strips.length * columns);
    for (const segment of segments) this.lay(segment);
    for (let i = 0; i < this.strips.length; i++) {
      const crossings = this.crossingsAt((us[i] + us[i + 1]) / 2).sort((a, b) => a - b);
      for (let j = 0, passed = 0; j < columns; j++) {
        while (passed < crossings.length && crossings[passed] < (vs[j] + vs[j + 1]) / 2) passed++;
        this.kinds[i * columns + j] = passed % 2 ? INSIDE : OUTSIDE;
      }
    }
    for (const cell of this.pieces.keys()) this.kinds[cell] = CUT;
  }

  contains([u, v]: Vec2): boolean {
    return this.crossingsAt(u).filter((crossing) => crossing < v).length % 2 === 1;
  }

  private crossingsAt(u: number): number[] {
    const crossings: number[] = [];
    for (const { from, to } of this.strips[intervalOf(this.us, u)]) {
      if (from[0] <= u === to[0] <= u) continue;
      crossings.push(from[1] + ((to[1] - from[1]) * (u - from[0])) / (to[0] - from[0]));
    }
    return crossings;
  }

  private lay({ from, to, stray }: Segment): void {
    const stops = [{ share: 1, point: to }];
    for (const [way, lines] of [this.us, this.vs].entries()) {
      const [low, high] = [Math.min(from[way], to[way]), Math.max(from[way], to[way])];
      for (let i = intervalOf(lines, low) + 1; lines[i] < high; i++) {
        const share = (lines[i] - from[way]) / (to[way] - from[way]);
        const other = from[1 - way] + share * (to[1 - way] - from[1 - way]);
        stops.push({ share, point: way ? [other, lines[i]] : [lines[i], other] });
      }
    }
    let last = from;
    for (const { point } of stops.sort((a, b) => a.share - b.share)) {
      this.file({ from: last, to: point, stray });
      last = point;
    }
  }

  private file(piece: Segment): void {
    const { us, vs } = this;
    const { from, to } = piece;
    const i = intervalOf(us, (from[0] + to[0]) / 2);
    const j = intervalOf(vs, (from[1] + to[1]) / 2);
    this.strips[i].push(piece);
    const isAlong = (way: number, line: number) => from[way] === line && to[way] === line;
    const isOnSide = isAlong(0, us[i]) || isAlong(0, us[i + 1]) || isAlong(1, vs[j]) || isAlong(1, vs[j + 1]);
    // A trim that runs truly along a line leaves the cells on both sides whole.
    if (isOnSide && piece.stray === 0) return;
    const columns = vs.length - 1;
    const cells = [i * columns + j];
    if (i > 0 && isAlong(0, us[i])) cells.push(cells[0] - columns);
    if (j > 0 && isAlong(1, vs[j])) cells.push(cells[0] - 1);
    for (const cell of cells) {
      const known = this.pieces.get(cell);
      if (known) known.push(piece);
      else this.pieces.set(cell, [piece]);
    }
  }
}
