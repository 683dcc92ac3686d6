import { type Box, boxOf, type Vec3 } from '../box.ts';
import { domainOf, type Patch, sizeU, sizeV } from './patch.ts';

/** The patch under an affine map, which moves a surface just as it moves the control points. */
export function mapPatch(patch: Patch, map: (point: Vec3) => Vec3): Patch {
  const points = patch.points.slice();
  for (let at = 0; at < points.length; at += 4)
    points.set(map([points[at], points[at + 1], points[at + 2]]), at);
  return { ...patch, points };
}

/** The same surface with u running backwards, so that it faces the other way. */
export function turnOver(patch: Patch): Patch {
  const [u0, u1] = domainOf(patch);
  const row = 4 * sizeV(patch);
  const points = new Float64Array(patch.points.length);
  for (let i = 0; i < sizeU(patch); i++) {
    points.set(patch.points.subarray(i * row, (i + 1) * row), points.length - (i + 1) * row);
  }
  return { ...patch, points, knotsU: patch.knotsU.map((knot) => u0 + u1 - knot).reverse() };
}

/** The box round the control points, which holds the surfaces too. */
export function hullOf(patches: readonly Patch[]): Box {
  const coordinates: number[] = [];
  for (const { points } of patches) {
    for (let at = 0; at < points.length; at += 4)
      coordinates.push(points[at], points[at + 1], points[at + 2]);
  }
  return boxOf(coordinates);
}
