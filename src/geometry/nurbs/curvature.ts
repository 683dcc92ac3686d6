import { length2 } from '../../base/maths.ts';
import type { Vec3 } from '../box.ts';
import { cross, dot, lengthOf3, moved, scaled, squareTo, unit, UP } from '../vector.ts';
import { type Derivatives, derivativesAt } from './derivatives.ts';
import { domainOf, type Patch } from './patch.ts';

/** Curvature is positive where the surface bends towards its normal, as the inside of a bowl does. */
export interface Curvature {
  readonly normal: Vec3;
  readonly greatest: number;
  readonly least: number;
  /** Unit tangents, which make a right-handed frame with the normal. */
  readonly greatestDirection: Vec3;
  readonly leastDirection: Vec3;
}

/** Shares of the way to the middle of the patch, tried in turn until the tangents span a plane. */
const STEPS_INWARD = [0, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1];
/** How slim the tangents' parallelogram may be. Curvature divides by its square, so it needs more. */
const SLIMMEST_FOR_NORMAL = 1e-8;
const SLIMMEST_FOR_CURVATURE = 1e-5;

/** At a pole or a collapsed edge there is no tangent plane, so the limit is taken from just inside. */
function regularNear(patch: Patch, u: number, v: number, slimmest: number): Derivatives | undefined {
  const [u0, u1, v0, v1] = domainOf(patch);
  // Off centre, so that a singular middle has somewhere to go too.
  const [towardU, towardV] = [u0 + 0.47 * (u1 - u0) - u, v0 + 0.54 * (v1 - v0) - v];
  for (const step of STEPS_INWARD) {
    const found = derivativesAt(patch, u + step * towardU, v + step * towardV);
    const [du, dv] = [scaled(found.du, u1 - u0), scaled(found.dv, v1 - v0)];
    if (lengthOf3(cross(du, dv)) > slimmest * (dot(du, du) + dot(dv, dv))) return found;
  }
  const found = derivativesAt(patch, u + towardU / 1000, v + towardV / 1000);
  // A strip may be slim all over, and still be a surface.
  return lengthOf3(cross(found.du, found.dv)) > 0 ? found : undefined;
}

/** The unit normal, on the side from which u turns anticlockwise to v. Up, where a patch has no area. */
export function normalAt(patch: Patch, u: number, v: number): Vec3 {
  const found = regularNear(patch, u, v, SLIMMEST_FOR_NORMAL);
  return found ? unit(cross(found.du, found.dv)) : UP;
}

export function curvatureAt(patch: Patch, u: number, v: number): Curvature {
  const found = regularNear(patch, u, v, SLIMMEST_FOR_CURVATURE);
  if (!found) return framed(UP, squareTo(UP), 0, 0);
  const { du, dv, duu, duv, dvv } = found;
  const normal = unit(cross(du, dv));
  const along = unit(du);
  const across = cross(normal, along);
  // `along` is a·du, and `across` is b·du + c·dv. In that frame the shape operator is symmetric.
  const a = 1 / lengthOf3(du);
  const c = 1 / dot(dv, across);
  const b = -dot(dv, along) * a * c;
  const [l, m, n] = [dot(duu, normal), dot(duv, normal), dot(dvv, normal)];
  const bendAlong = l * a * a;
  const twist = a * (l * b + m * c);
  const bendAcross = l * b * b + 2 * m * b * c + n * c * c;
  return principalOf(normal, along, bendAlong, bendAcross, twist);
}

/** The curvature of a surface with these second derivatives along a unit tangent and to its left. */
export function principalOf(
  normal: Vec3,
  along: Vec3,
  bendAlong: number,
  bendAcross: number,
  twist: number,
): Curvature {
  const across = cross(normal, along);
  const mean = (bendAlong + bendAcross) / 2;
  const half = (bendAlong - bendAcross) / 2;
  const spread = length2(half, twist);
  const [x, y] = spread === 0 ? [1, 0] : half >= 0 ? [half + spread, twist] : [twist, spread - half];
  return framed(normal, unit(moved(scaled(along, x), across, y)), mean + spread, mean - spread);
}

const framed = (normal: Vec3, greatestDirection: Vec3, greatest: number, least: number): Curvature => ({
  normal,
  greatest,
  least,
  greatestDirection,
  leastDirection: cross(normal, greatestDirection),
});

/** The same surface, seen from its other side. */
export const turnedOver = (from: Curvature): Curvature => ({
  normal: scaled(from.normal, -1),
  greatest: -from.least,
  least: -from.greatest,
  greatestDirection: from.leastDirection,
  leastDirection: from.greatestDirection,
});
