import { InputError } from '../../base/errors.ts';
import { Clearance } from '../../contact/clearance/clearance.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import { facetNormal, NO_FACE } from '../../geometry/mesh.ts';
import { type Curvature, curvatureAt, turnedOver } from '../../geometry/nurbs/curvature.ts';
import { footNear } from '../../geometry/nurbs/nearest.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { dot, lengthOf3, minus, moved, scaled, squareTo, unit, UP } from '../../geometry/vector.ts';
import { SPECK } from './nearby.ts';
import type { ContactPoint } from './pose.ts';

export interface Click {
  /** The way the cutter travels, which need not lie along the surface. X, or else Y, if left out. */
  readonly feed?: Vec3;
  /** Towards the viewer. It picks the side of an open sheet, or of a mesh that is wound inside out. */
  readonly towards?: Vec3;
}

const PRECISION = 1e-9;
const AS_NEAR = 1e-6;

/** A contact whose feed is the given one, laid along the surface. */
export function contactOf(point: Vec3, normal: Vec3, feed?: Vec3, curvature?: Curvature): ContactPoint {
  const along = feed && moved(feed, normal, -dot(feed, normal));
  return {
    point,
    normal,
    feed: along && lengthOf3(along) > 1e-9 ? unit(along) : squareTo(normal),
    curvature,
  };
}

/** The point of the part that is nearest to a click. On an exact face, so are its normal and curvature. */
export function contactNear(part: MeshTree, click: Vec3, { feed, towards }: Click = {}): ContactPoint {
  const clearance = new Clearance(part, SPECK);
  const pose = { tip: click, axis: UP };
  const distance = clearance.toSurface(pose);
  const { nearest } = clearance;
  const facing = new Float64Array(3);
  const triangle =
    nearest &&
    [nearest.triangle, ...clearance.trianglesAt(pose, distance + AS_NEAR)].find(
      (each) => facetNormal(part, each, facing) > 0,
    );
  if (!nearest || triangle === undefined)
    throw new InputError('There is no surface at that point.', 'Pick a point on the part.');

  const front: Vec3 = [facing[0], facing[1], facing[2]];
  const normal = towards && dot(towards, front) < 0 ? scaled(front, -1) : front;
  const { exact } = part;
  if (!exact || exact.faces[triangle] === NO_FACE) return contactOf(nearest.point, normal, feed);

  const patch = exact.patches[exact.faces[triangle]];
  const middle = (at: number) => (exact.uvs[at] + exact.uvs[at + 2] + exact.uvs[at + 4]) / 3;
  const seed: Vec2 = [middle(6 * triangle), middle(6 * triangle + 1)];
  // The face may go on past its trims, so a click far from the mesh is brought to the mesh first.
  const { point, uv } = footNear(patch, distance <= exact.error ? click : nearest.point, seed, PRECISION);
  const own = curvatureAt(patch, ...uv);
  const curvature = dot(own.normal, normal) < 0 ? turnedOver(own) : own;
  return contactOf(point, curvature.normal, feed, curvature);
}

const MOST_LIFTS = 60;
/** Against a wall, a lift gains next to nothing, so steps are kept this short. */
const LEAST_GAIN = 0.25;

/**
 * A corner too large for a crease cannot touch it at all, and on a mesh every hollow has small creases. This
 * lifts the corner along the normal and gives the point where it comes to rest, or the same contact if it fits
 * to within `tolerance` or finds no rest nearby.
 */
export function restingNear(
  part: MeshTree,
  contact: ContactPoint,
  corner: number,
  tolerance: number,
): ContactPoint {
  const clearance = new Clearance(part, SPECK);
  const slack = Math.max(tolerance / 2, 2 * (part.exact?.error ?? 0), AS_NEAR);
  for (let lifts = 0, lift = corner; lifts < MOST_LIFTS && lift <= 3 * corner; lifts++) {
    const centre = moved(contact.point, contact.normal, lift);
    const depth = corner - clearance.toSurface({ tip: centre, axis: UP });
    const { nearest } = clearance;
    if (!nearest || (depth <= slack && lifts === 0)) break;
    const normal = unit(minus(centre, nearest.point));
    if (Math.abs(depth) <= slack) return contactOf(nearest.point, normal, contact.feed);
    lift += depth / Math.max(LEAST_GAIN, dot(normal, contact.normal));
  }
  return contact;
}
