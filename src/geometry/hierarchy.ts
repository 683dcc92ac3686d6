import { sharedCopy } from '../base/buffers.ts';

/** Node 0 is unused, so that siblings differ only in their last bit. */
export const ROOT = 1;
/** No hierarchy is deeper than this, so a stack of this size never overflows. */
export const MAX_DEPTH = 96;

/** A binary tree over numbered items, in flat arrays with one entry for each node. */
export interface Hierarchy {
  /** The first of the node's two children; 0 for a leaf. */
  readonly children: Uint32Array;
  readonly parents: Uint32Array;
  /** The node's items are `order[start]` up to, but without, `order[end]`. */
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly order: Uint32Array;
}

const CELL_BITS = 10;
const CELLS = 1 << CELL_BITS;

/**
 * Groups items by their x, y, z centres. Sorting along a Z-order curve does all the halving of space in
 * three linear passes. Items that share a cell of that curve are sorted again on a finer one.
 */
export function partition(centres: Float32Array, leafSize: number): Hierarchy {
  const count = centres.length / 3;
  const order = new Uint32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const codes = new Uint32Array(count);
  const capacity = 2 * Math.max(count, 1);
  const children = new Uint32Array(capacity);
  const parents = new Uint32Array(capacity);
  const starts = new Uint32Array(capacity);
  const ends = new Uint32Array(capacity);
  const depths = new Uint8Array(capacity);
  ends[ROOT] = count;

  let nodeCount = ROOT + 1;
  const pending = [ROOT];
  while (pending.length > 0) {
    const node = pending.pop()!;
    const start = starts[node];
    const end = ends[node];
    if (end - start <= leafSize) continue;
    const mayGoDeep = depths[node] < MAX_DEPTH - 34;
    const isWorthSorting = node === ROOT || end - start > 2 * leafSize;
    if (codes[start] === codes[end - 1] && mayGoDeep && isWorthSorting) {
      sortAlongCurve(centres, order.subarray(start, end), codes.subarray(start, end));
    }
    const middle =
      codes[start] === codes[end - 1] || !mayGoDeep
        ? (start + end) >>> 1
        : firstOfUpperHalf(codes, start, end);
    const child = nodeCount;
    nodeCount += 2;
    children[node] = child;
    parents[child] = parents[child + 1] = node;
    depths[child] = depths[child + 1] = depths[node] + 1;
    starts[child] = start;
    ends[child] = starts[child + 1] = middle;
    ends[child + 1] = end;
    pending.push(child + 1, child);
  }
  const trimmed = (values: Uint32Array) => sharedCopy(Uint32Array, values.subarray(0, nodeCount));
  return {
    children: trimmed(children),
    parents: trimmed(parents),
    starts: trimmed(starts),
    ends: trimmed(ends),
    order: sharedCopy(Uint32Array, order),
  };
}

/** Where the highest bit that differs within a sorted range turns on. */
function firstOfUpperHalf(codes: Uint32Array, start: number, end: number): number {
  const bit = 1 << (31 - Math.clz32(codes[start] ^ codes[end - 1]));
  let low = start;
  let high = end - 1;
  while (high - low > 1) {
    const middle = (low + high) >>> 1;
    if (codes[middle] & bit) high = middle;
    else low = middle;
  }
  return high;
}

/** Each cell number with two zero bits put after each of its own. */
const SPREAD = Uint32Array.from({ length: CELLS }, (_, cell) => {
  let spread = 0;
  for (let bit = 0; bit < CELL_BITS; bit++) spread |= ((cell >> bit) & 1) << (3 * bit);
  return spread;
});

function sortAlongCurve(centres: Float32Array, items: Uint32Array, codes: Uint32Array): void {
  const low = [0, 0, 0];
  let extent = 0;
  for (let axis = 0; axis < 3; axis++) {
    let min = Infinity;
    let max = -Infinity;
    for (let i = 0; i < items.length; i++) {
      const value = centres[3 * items[i] + axis];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    low[axis] = min;
    extent = Math.max(extent, max - min);
  }
  if (extent === 0) return;
  const scale = (CELLS - 0.001) / extent;
  const [lowX, lowY, lowZ] = low;
  for (let i = 0; i < items.length; i++) {
    const at = 3 * items[i];
    codes[i] =
      (SPREAD[((centres[at] - lowX) * scale) | 0] << 2) |
      (SPREAD[((centres[at + 1] - lowY) * scale) | 0] << 1) |
      SPREAD[((centres[at + 2] - lowZ) * scale) | 0];
  }
  radixSort(codes, items);
}

function radixSort(codes: Uint32Array, items: Uint32Array): void {
  const sortedCodes = new Uint32Array(codes.length);
  const sortedItems = new Uint32Array(codes.length);
  const offsets = new Uint32Array(CELLS + 1);
  for (let shift = 0; shift < 3 * CELL_BITS; shift += CELL_BITS) {
    offsets.fill(0);
    for (let i = 0; i < codes.length; i++) offsets[((codes[i] >>> shift) & (CELLS - 1)) + 1]++;
    for (let digit = 0; digit < CELLS; digit++) offsets[digit + 1] += offsets[digit];
    for (let i = 0; i < codes.length; i++) {
      const to = offsets[(codes[i] >>> shift) & (CELLS - 1)]++;
      sortedCodes[to] = codes[i];
      sortedItems[to] = items[i];
    }
    codes.set(sortedCodes);
    items.set(sortedItems);
  }
}
