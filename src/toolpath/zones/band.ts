import type { WorkOptions } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { type FacetPoint, paint } from '../../geometry/paint.ts';
import { distance, distanceToStep, mix, pointAt, pointCount } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { isHollow, shapesOf } from './shapes.ts';

/** The curves between what is convex or flat and what is not, as two ends for each step. */
export async function parabolicCurvesOf(tree: MeshTree, work: WorkOptions = {}): Promise<Float64Array> {
  const { classAt, neighbours } = shapesOf(tree);
  const palette = { count: 2, neighbours, classAt: (place: FacetPoint) => Number(isHollow(classAt(place))) };
  return (await paint(tree, palette, work)).curves;
}

/** Makes a test of whether a point is within `radius` of any curve, in a straight line. */
export function bandRound(curves: Float64Array, radius: number): (point: Vec3) => boolean {
  const cells = new Map<string, Set<number>>();
  const cellOf = (value: number) => Math.floor(value / (2 * radius));
  // Each step is filed by points half a radius apart, in every cell that its band can reach from them.
  const reach = 1.25 * radius;
  for (let end = 0; end < pointCount(curves); end += 2) {
    const [from, to] = [pointAt(curves, end), pointAt(curves, end + 1)];
    const count = Math.ceil((2 * distance(from, to)) / radius) || 1;
    for (let i = 0; i < count; i++) {
      const [xs, ys, zs] = mix(from, to, (i + 0.5) / count).map((at) => [
        ...new Set([at - reach, at, at + reach].map(cellOf)),
      ]);
      for (const key of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z].join()))))
        cells.set(key, (cells.get(key) ?? new Set()).add(end));
    }
  }
  return (point) => {
    for (const end of cells.get(point.map(cellOf).join()) ?? [])
      if (distanceToStep(point, pointAt(curves, end), pointAt(curves, end + 1)) < radius) return true;
    return false;
  };
}
