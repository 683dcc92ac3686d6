import { type Box, boxOf, type Vec3, widen } from '../geometry/box.ts';
import { rectangleOf } from '../geometry/polygon.ts';
import { intoView, outOfView, type View } from './indexed.ts';
import { StockMap } from './stock-map.ts';

/** What the planner knows of the stock from one direction. */
export interface StockView {
  readonly view: View;
  readonly map: StockMap;
}

/** The block as seen from a new direction, less what is known from others to be gone. Nothing is below `floor`. */
export function stockSeenFrom(
  view: View,
  block: Box,
  floor: number,
  cell: number,
  others: readonly StockView[],
): StockMap {
  const corners = [block.min[2], block.max[2]].flatMap((z) =>
    rectangleOf(block).flatMap(([x, y]) => intoView(view, [x, y, z])),
  );
  const { min, max } = boxOf(corners);
  const map = new StockMap({ min: [min[0], min[1], floor], max }, cell);
  const axis = view[2];
  map.fill((x, y, margin) => {
    // Where the ray through the cell is inside the block, grown to stand for the whole cell.
    const origin = outOfView(view, [x, y, 0]);
    let [low, high] = [floor, max[2]];
    for (let k = 0; k < 3; k++) {
      const grown = margin * Math.sqrt(Math.max(0, 1 - axis[k] * axis[k])) + 1e-9;
      const [a, b] = [block.min[k] - grown, block.max[k] + grown].map((side) => (side - origin[k]) / axis[k]);
      low = Math.max(low, Math.min(a, b));
      high = Math.min(high, Math.max(a, b));
    }
    const isAir = (point: Vec3) =>
      others.some((other) => {
        const local = intoView(other.view, point);
        return other.map.highest(widen({ min: local, max: local }, 2 * margin)) < local[2] - 2 * margin;
      });
    // Each step's piece of the cell lies within twice the margin of its middle.
    while (high > low && isAir(outOfView(view, [x, y, high - 1.5 * margin]))) high -= 3 * margin;
    return high > low ? high : -Infinity;
  });
  return map;
}
