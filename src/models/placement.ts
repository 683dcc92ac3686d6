import { z } from 'zod';
import { sharedArray, sharedCopy } from '../base/buffers.ts';
import { between, field, oneOf } from '../base/fields.ts';
import { length2, length3 } from '../base/maths.ts';
import type { Vec3 } from '../geometry/box.ts';
import type { ExactFaces, Mesh } from '../geometry/mesh.ts';
import type { Patch } from '../geometry/nurbs/patch.ts';
import { mapPatch } from '../geometry/nurbs/transform.ts';
import { dot, moved } from '../geometry/vector.ts';
import { anglesOf, axisMatrix, compose, matrixOf, turnMatrix } from './rotation.ts';
import { UNITS } from './units.ts';

const angle = between(-360, 360, '°');

export const placementSchema = z.strictObject({
  units: field(oneOf(UNITS).default('mm'), {
    label: 'Units',
    help: 'What the model was drawn in. STL, OBJ and JSON files do not say. Leave it at millimetres for a file that does.',
  }),
  scale: field(between(0.000001, 1_000_000).default(1), {
    label: 'Scale',
    help: 'Multiplies every length: 2 is twice the size.',
  }),
  rotation: field(
    z
      .tuple([angle, angle, angle], { error: 'must be three angles, about X, Y and Z' })
      .readonly()
      .default([0, 0, 0]),
    { label: 'Rotation', help: 'Turns the model about X, then Y, then Z.', unit: '°' },
  ),
});

export type Placement = z.infer<typeof placementSchema>;

export const factorOf = ({ units, scale }: Placement): number => UNITS[units].millimetres * scale;

/** Takes a point of the model to millimetres, scaled and turned about the model's origin. */
export function placerOf(placement: Placement): (point: Vec3) => Vec3 {
  const factor = factorOf(placement);
  const [x, y, z] = matrixOf(placement.rotation);
  return (point) => [dot(x, point) * factor + 0, dot(y, point) * factor + 0, dot(z, point) * factor + 0];
}

export function placePatches(patches: readonly Patch[], placement: Placement): Patch[] {
  const place = placerOf(placement);
  return patches.map((patch) => mapPatch(patch, place));
}

function placeFaces(exact: ExactFaces, placement: Placement): ExactFaces {
  const factor = factorOf(placement);
  const errors = sharedCopy(
    Float32Array,
    exact.errors.map((error) => error * factor),
  );
  return {
    ...exact,
    patches: placePatches(exact.patches, placement),
    errors,
    error: Math.fround(exact.error * factor),
  };
}

/** The mesh in millimetres, scaled and turned about its own origin. It shares the triangles. */
export function placeMesh(mesh: Mesh, placement: Placement): Mesh {
  const { rotation } = placement;
  const factor = factorOf(placement);
  if (factor === 1 && rotation.every((degrees) => degrees % 360 === 0)) return mesh;
  const from = mesh.positions;
  const positions = sharedArray(Float64Array, from.length);
  for (const [axis, [a, b, c]] of matrixOf(rotation).entries()) {
    // Adding zero turns -0 into 0.
    for (let i = 0; i < from.length; i += 3) {
      positions[i + axis] = (a * from[i] + b * from[i + 1] + c * from[i + 2]) * factor + 0;
    }
  }
  return {
    positions,
    triangles: mesh.triangles,
    bodies: mesh.bodies,
    exact: mesh.exact && placeFaces(mesh.exact, placement),
  };
}

export function translateMesh(mesh: Mesh, by: Vec3): Mesh {
  if (by.every((distance) => distance === 0)) return mesh;
  const positions = sharedArray(Float64Array, mesh.positions.length);
  for (const [axis, distance] of by.entries()) {
    for (let i = axis; i < positions.length; i += 3) positions[i] = mesh.positions[i] + distance;
  }
  const shift = (patch: Patch) => mapPatch(patch, (point) => moved(point, by, 1));
  const exact = mesh.exact && { ...mesh.exact, patches: mesh.exact.patches.map(shift) };
  return { positions, triangles: mesh.triangles, bodies: mesh.bodies, exact };
}

/** The rotation after a further turn about one of the work's axes. */
export const turnAbout = (rotation: Vec3, axis: 0 | 1 | 2, degrees: number): Vec3 =>
  anglesOf(compose(matrixOf(rotation), axisMatrix(axis, degrees)));

/** A face this near to level has no direction of lean worth following. */
const LEVEL_SINE = 1e-5;

/** The rotation after the least further turn that makes a face, given by its present normal, look down. */
export function layFaceDown(rotation: Vec3, normalAsPlaced: Vec3): Vec3 {
  const [x, y, z] = normalAsPlaced;
  const length = length3(x, y, z);
  if (!(length > 0)) return rotation;
  const lean = length2(x, y);
  if (lean < LEVEL_SINE * length) return z < 0 ? rotation : turnAbout(rotation, 0, 180);
  const turn = turnMatrix([-y / lean, x / lean, 0], -z / length, lean / length);
  return anglesOf(compose(matrixOf(rotation), turn));
}
