import { NumberList } from '../../base/buffers.ts';
import { clamp } from '../../base/maths.ts';
import type { DexelStock } from './dexel-stock.ts';
import { TILE } from './lattice.ts';
import { axisNormal } from './normals.ts';

/** A tile's nodes and one more on each side. */
export const SPAN = TILE + 2;

/** A dexel's end still belongs to an edge when rounding has put it this share of a cell outside. */
const SLACK = 0.01;

/**
 * The places where the stock's surface crosses the lattice's edges, in and just round one tile. Z rays
 * alone say which nodes are solid, so the surface closes even where rounding makes the three disagree.
 */
export class Crossings {
  /** x, y, z of each. */
  readonly points = new NumberList(Float64Array);
  readonly normals = new NumberList(Int32Array);
  /** The lower node of each edge: its column and row counted from the node before the tile, and its layer. */
  readonly nodes = new NumberList(Int32Array);
  /** Twice the edge's axis, plus 1 if its lower node is the solid one. */
  readonly kinds = new NumberList(Uint8Array);
  /** The column and row of the node before the tile. */
  left = 0;
  front = 0;
  private readonly stock: DexelStock;
  /** A bit for each node, set if it is solid, in so many words for each Z ray. */
  private readonly solid: Int32Array;
  private readonly words: number;

  constructor(stock: DexelStock) {
    this.stock = stock;
    this.words = (stock.lattice.rulers[2].count >> 5) + 1;
    this.solid = new Int32Array(SPAN * SPAN * this.words);
  }

  get count(): number {
    return this.kinds.length;
  }

  /** Neighbouring tiles find the crossings they share in the same order, so their sums agree to the bit. */
  find(tile: number): void {
    const { solid, words } = this;
    const { tileColumns } = this.stock.lattice;
    this.left = (tile % tileColumns) * TILE - 1;
    this.front = Math.floor(tile / tileColumns) * TILE - 1;
    this.points.length = this.normals.length = this.nodes.length = this.kinds.length = 0;
    this.markSolid();
    for (let j = 0; j < SPAN; j++) {
      for (let i = 0; i < SPAN; i++) {
        for (let word = 0, at = (j * SPAN + i) * words; word < words; word++, at++) {
          const here = solid[at];
          const above = (here >>> 1) | (word + 1 < words ? solid[at + 1] << 31 : 0);
          for (let axis = 0; axis < 3; axis++) {
            if ((axis === 0 && i === SPAN - 1) || (axis === 1 && j === SPAN - 1)) continue;
            const next = axis === 2 ? above : solid[at + (axis === 0 ? words : SPAN * words)];
            for (let changes = here ^ next; changes !== 0; changes &= changes - 1) {
              const bit = 31 - Math.clz32(changes & -changes);
              this.add(axis, i, j, 32 * word + bit, (here >>> bit) & 1);
            }
          }
        }
      }
    }
  }

  private markSolid(): void {
    const { solid, words, left, front } = this;
    const { lattice } = this.stock;
    const [xs, ys, zs] = lattice.rulers;
    const dexels = this.stock.dexels[2];
    solid.fill(0);
    for (let row = Math.max(0, front); row < Math.min(ys.count, front + SPAN); row++) {
      for (let column = Math.max(0, left); column < Math.min(xs.count, left + SPAN); column++) {
        const ray = lattice.uprightRay(column, row);
        const at = ((row - front) * SPAN + column - left) * words;
        for (let end = dexels.first(ray), stop = end + dexels.count(ray); end < stop; end++) {
          // Each end flips every node above it.
          const layer = zs.after(dexels.ends[end]);
          solid[at + (layer >> 5)] ^= -1 << (layer & 31);
          for (let word = (layer >> 5) + 1; word < words; word++) solid[at + word] ^= -1;
        }
      }
    }
  }

  /** Takes the ray's end that is nearest the solid node. `leaving` is 1 if that is the lower node. */
  private add(axis: number, i: number, j: number, layer: number, leaving: number): void {
    const { lattice } = this.stock;
    const { rulers } = lattice;
    const dexels = this.stock.dexels[axis];
    const column = this.left + i;
    const row = this.front + j;
    const ray =
      axis === 2 ? lattice.uprightRay(column, row) : lattice.levelRay(axis === 0 ? row : column, layer);
    const { places, step } = rulers[axis];
    const low = places[axis === 0 ? column : axis === 1 ? row : layer];
    // With no end to be found, the surface runs through a node: the empty one if this ray holds the edge.
    let place = NaN;
    let normal = axisNormal(axis, leaving === 1);
    const first = dexels.first(ray);
    for (let end = first + leaving, stop = first + dexels.count(ray); end < stop; end += 2) {
      if (dexels.ends[end] < low - SLACK * step) continue;
      if (dexels.ends[end] > low + (1 + SLACK) * step) break;
      place = clamp(dexels.ends[end], low, low + step);
      normal = dexels.normals[end];
      if (leaving) break;
    }
    if (Number.isNaN(place)) {
      const middle = low + step / 2;
      place = dexels.holds(ray, { enter: middle, leave: middle }) === (leaving === 1) ? low + step : low;
    }
    this.points.push3(
      axis === 0 ? place : rulers[0].places[column],
      axis === 1 ? place : rulers[1].places[row],
      axis === 2 ? place : rulers[2].places[layer],
    );
    this.normals.push(normal);
    this.nodes.push3(i, j, layer);
    this.kinds.push(2 * axis + leaving);
  }
}
