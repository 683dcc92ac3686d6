import { pointAt, pointCount } from '../geometry/polyline.ts';
import { partOf, type Pass } from './site.ts';
import type { StockMap } from './stock-map.ts';

/**
 * The passes, less the stretches where the cutter would be buried more than `deepest` in stock that
 * roughing did not reach, such as a hole too narrow for it.
 */
export function withoutDeepCuts(
  passes: readonly Pass[],
  stock: StockMap,
  radius: number,
  deepest: number,
): { kept: Pass[]; isTrimmed: boolean } {
  const kept: Pass[] = [];
  let isTrimmed = false;
  for (const pass of passes) {
    const { tips } = pass;
    const count = pointCount(tips);
    for (let start = 0, end = 0; end <= count; end++) {
      if (end < count && !stock.buries(pointAt(tips, end), radius / 2, deepest)) continue;
      if (end - start === count) kept.push(pass);
      else if (end - start > 1) kept.push(partOf(pass, start, end));
      isTrimmed ||= end < count;
      start = end + 1;
    }
  }
  return { kept, isTrimmed };
}
