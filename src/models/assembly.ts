import { sharedArray, sharedCopy } from '../base/buffers.ts';
import { InputError } from '../base/errors.ts';
import type { Vec3 } from '../geometry/box.ts';
import { type Mesh, triangleCount } from '../geometry/mesh.ts';
import type { Face } from '../geometry/nurbs/face.ts';
import { domainOf } from '../geometry/nurbs/patch.ts';
import { mapPatch, turnOver } from '../geometry/nurbs/transform.ts';
import { cross, dot, lengthOf3, moved, scaled } from '../geometry/vector.ts';
import type { Body } from './cad.ts';
import { isUsableCoordinate, MAX_TRIANGLES, tooManyTriangles, unusableCoordinate } from './limits.ts';
import { counted, grouped } from './words.ts';

export const MAX_PLACEMENTS = 100_000;
export const MAX_NESTING = 100;
export const MAX_PLACED_FACES = 200_000;

/** Where the three axes go, and then the origin. */
export type Affine = readonly [x: Vec3, y: Vec3, z: Vec3, origin: Vec3];

export const scaling = (by: number): Affine => [
  [by, 0, 0],
  [0, by, 0],
  [0, 0, by],
  [0, 0, 0],
];

const carried = ([x, y, z, origin]: Affine, point: Vec3, from = origin): Vec3 =>
  moved(moved(moved(from, x, point[0]), y, point[1]), z, point[2]);

function composed(outer: Affine, [x, y, z, origin]: Affine): Affine {
  const turned = (axis: Vec3) => carried(outer, axis, scaled(axis, 0));
  return [turned(x), turned(y), turned(z), carried(outer, origin)];
}

export const stretchOf = ([x, y, z]: Affine): number => Math.max(lengthOf3(x), lengthOf3(y), lengthOf3(z));

export interface Placed<Part> {
  readonly part: Part;
  readonly transform: Affine;
  /** The part's own name, or else that of the nearest part round it that has one. */
  readonly name: string;
}

/** Every part of an assembly, with the transform that takes it all the way out. */
export function flatten<Part>(
  fileName: string,
  roots: readonly Placed<Part>[],
  childrenOf: (part: Part) => readonly Placed<Part>[],
): Placed<Part>[] {
  const all: Placed<Part>[] = [];
  const path = new Set<Part>();
  const refusal = (fault: string) =>
    new InputError(`${fileName} ${fault}.`, 'Export only the bodies to be cut, without their assembly.');
  const visit = (placed: Placed<Part>) => {
    if (path.has(placed.part))
      throw refusal(`is damaged: ${placed.name || 'a part'} contains itself, in a cycle`);
    if (path.size === MAX_NESTING) throw refusal(`nests its parts more than ${MAX_NESTING} deep`);
    if (all.push(placed) > MAX_PLACEMENTS) throw refusal(`places more than ${grouped(MAX_PLACEMENTS)} parts`);
    path.add(placed.part);
    for (const { part, transform, name } of childrenOf(placed.part))
      visit({ part, transform: composed(placed.transform, transform), name: name || placed.name });
    path.delete(placed.part);
  };
  roots.forEach(visit);
  return all;
}

/** The same face, facing the other way. */
export function turnFace({ patch, loops }: Face): Face {
  const [u0, u1] = domainOf(patch);
  const turned = turnOver(patch);
  // Taken from the turned patch, so that rounding cannot carry a loop off its border.
  const [low, high] = domainOf(turned);
  const mirror = (u: number) =>
    u === u0 ? high : u === u1 ? low : Math.min(high, Math.max(low, u0 + u1 - u));
  if (!loops) return { patch: turned };
  return {
    patch: turned,
    loops: loops.map((loop) => loop.map((value, i) => (i % 2 ? value : mirror(value)))),
  };
}

function placeBody(fileName: string, { part, transform, name }: Placed<Omit<Body, 'name'>>): Body {
  // A mirror image would be inside out.
  const isMirrored = dot(cross(transform[0], transform[1]), transform[2]) < 0;
  const place = (point: Vec3) => {
    const placed = carried(transform, point);
    const wild = placed.find((value) => !isUsableCoordinate(value));
    if (wild !== undefined) throw unusableCoordinate(fileName, `of ${name || 'a body'}`, wild);
    return placed;
  };
  const placeFacets = ({ positions: from, triangles: corners }: Mesh): Mesh => {
    const positions = sharedArray(Float64Array, from.length);
    for (let at = 0; at < from.length; at += 3)
      positions.set(place([from[at], from[at + 1], from[at + 2]]), at);
    const triangles = sharedCopy(Uint32Array, corners);
    return { positions, triangles: isMirrored ? triangles.reverse() : triangles };
  };
  const faces = part.faces.map((face) => ({ ...face, patch: mapPatch(face.patch, place) }));
  return {
    name,
    faces: isMirrored ? faces.map(turnFace) : faces,
    facets: part.facets && placeFacets(part.facets),
  };
}

/** Counts before it copies, since a small file can place a part very many times. */
export function placeBodies(fileName: string, all: readonly Placed<Omit<Body, 'name'>>[]): Body[] {
  const triangles = all.reduce((sum, { part }) => sum + (part.facets ? triangleCount(part.facets) : 0), 0);
  if (triangles > MAX_TRIANGLES) throw tooManyTriangles(fileName, `has ${counted(triangles, 'triangle')}`);
  const faces = all.reduce((sum, { part }) => sum + part.faces.length, 0);
  if (faces > MAX_PLACED_FACES) {
    throw new InputError(
      `${fileName} has ${counted(faces, 'face')}, and the limit is ${grouped(MAX_PLACED_FACES)}.`,
      'Export only the bodies to be cut.',
    );
  }
  return all.map((placed) => placeBody(fileName, placed));
}
