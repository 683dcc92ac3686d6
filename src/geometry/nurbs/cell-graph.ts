import { clamp } from '../../base/maths.ts';
import type { Vec2 } from '../box.ts';
import type { Segment } from './trims.ts';

/** Points are told apart on a lattice of this many steps across the cell, where products are exact. */
export const STEPS = 2 ** 26;

export interface Link {
  readonly a: number;
  readonly b: number;
  readonly stray: number;
}

export const linkKey = (a: number, b: number): number => Math.min(a, b) * STEPS + Math.max(a, b);

/** The corners of a cell and the trims in it, as points and the links between them. */
export class CellGraph {
  /** u and v of each point. The first four are the corners, anticlockwise. */
  readonly points: Vec2[] = [];
  /** Where each is on the lattice. */
  readonly spots: Vec2[] = [];
  links = new Map<number, Link>();
  private readonly numbers = new Map<number, number>();
  private readonly low: Vec2;
  private readonly high: Vec2;

  constructor(low: Vec2, high: Vec2, pieces: readonly Segment[]) {
    this.low = low;
    this.high = high;
    for (const corner of [low, [high[0], low[1]], high, [low[0], high[1]]] as const) this.numberOf(corner);
    for (const { from, to, stray } of pieces) this.toggle(this.numberOf(from), this.numberOf(to), stray);
  }

  isOnSide({ a, b }: Link): boolean {
    const [p, q] = [this.spots[a], this.spots[b]];
    return (p[0] === q[0] && p[0] % STEPS === 0) || (p[1] === q[1] && p[1] % STEPS === 0);
  }

  /** Divides links where they cross or touch each other. */
  untangle(): void {
    const { spots, points } = this;
    const left = ({ a, b }: Link) => Math.min(spots[a][0], spots[b][0]);
    const links = [...this.links.values()].sort((p, q) => left(p) - left(q));
    const stops = links.map(({ a, b }) => [a, b]);
    const side = ({ a, b }: Link, point: number) =>
      (spots[b][0] - spots[a][0]) * (spots[point][1] - spots[a][1]) -
      (spots[b][1] - spots[a][1]) * (spots[point][0] - spots[a][0]);
    const along = ({ a, b }: Link, point: number) =>
      (spots[b][0] - spots[a][0]) * (spots[point][0] - spots[a][0]) +
      (spots[b][1] - spots[a][1]) * (spots[point][1] - spots[a][1]);
    const touch = (i: number, point: number) => {
      const link = links[i];
      if (side(link, point) !== 0) return;
      if (along(link, point) > 0 && along(link, point) < along(link, link.b)) stops[i].push(point);
    };
    for (const [i, p] of links.entries()) {
      const right = Math.max(spots[p.a][0], spots[p.b][0]);
      for (let j = i + 1; j < links.length && left(links[j]) <= right; j++) {
        const q = links[j];
        if (side(p, q.a) * side(p, q.b) > 0) continue;
        const [before, after] = [side(q, p.a), side(q, p.b)];
        if (before * after < 0 && side(p, q.a) * side(p, q.b) < 0) {
          const share = before / (before - after);
          const [from, to] = [points[p.a], points[p.b]];
          const crossing = this.numberOf([
            from[0] + share * (to[0] - from[0]),
            from[1] + share * (to[1] - from[1]),
          ]);
          stops[i].push(crossing);
          stops[j].push(crossing);
        }
        for (const end of [q.a, q.b]) touch(i, end);
        for (const end of [p.a, p.b]) touch(j, end);
      }
    }
    this.links = new Map();
    for (const [i, link] of links.entries()) {
      const between = stops[i].slice(2).sort((a, b) => along(link, a) - along(link, b));
      const chain = [link.a, ...between, link.b];
      for (let k = 1; k < chain.length; k++) this.toggle(chain[k - 1], chain[k], link.stray);
    }
  }

  /** Two trims along the same link cancel. */
  private toggle(a: number, b: number, stray: number): void {
    if (a !== b && !this.links.delete(linkKey(a, b))) this.links.set(linkKey(a, b), { a, b, stray });
  }

  private numberOf(point: Vec2): number {
    const { low, high, numbers } = this;
    const x = clamp(Math.round((STEPS * (point[0] - low[0])) / (high[0] - low[0])), 0, STEPS);
    const y = clamp(Math.round((STEPS * (point[1] - low[1])) / (high[1] - low[1])), 0, STEPS);
    const key = x * (STEPS + 1) + y;
    const known = numbers.get(key);
    if (known !== undefined) return known;
    numbers.set(key, this.points.length);
    this.spots.push([x, y]);
    return this.points.push(point) - 1;
  }
}
