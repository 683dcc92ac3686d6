import type { ExactMesh } from '../mesh.ts';
import { breaksWithExtremes } from './extremes.ts';
import type { Face } from './face.ts';
import { FaceMesher } from './face-mesher.ts';
import { domainOf } from './patch.ts';
import { fitGrids, MAX_SURFACE_TRIANGLES, type Plot, roundingOf } from './tessellate.ts';
import { trimsOf } from './trims.ts';

export type FaceMesh = ExactMesh & {
  /** The faces that are missing, or whose trims could not be followed everywhere. */
  readonly failed: readonly number[];
};

/** Dividing a triangle on the surface brings it no nearer to a trim, so trims are followed more closely. */
const TRIM_SHARE = 1 / 8;
/** Parts have many small faces and many cylinders, so the survey is lighter and the strips are longer. */
const STYLE = { surveyCells: 12, longestCell: 100 };

function isUsable({ patch, loops = [] }: Face): boolean {
  const [u0, u1, v0, v1] = domainOf(patch);
  const numbers = [patch.points, patch.knotsU, patch.knotsV, ...loops];
  return u0 < u1 && v0 < v1 && numbers.every((list) => list.every(Number.isFinite));
}

/**
 * Triangles within `maxError` of trimmed faces, or as near as `maxTriangles` allows: `exact.error` says
 * which. Faces keep their numbers, order and orientation. Each is cut along lines of u and v that include
 * its knots, and only the cells that a trim crosses are triangulated one by one.
 */
export function tessellateFaces(
  faces: readonly Face[],
  maxError: number,
  maxTriangles = MAX_SURFACE_TRIANGLES,
): FaceMesh {
  const numbered = faces.map((face, number) => ({ ...face, number })).filter(isUsable);
  const rounding = roundingOf(numbered.map(({ patch }) => patch));
  const whole = numbered.filter(({ loops }) => !loops?.length).map(({ patch }) => patch);
  const wholeBreaks = whole.length > 0 ? breaksWithExtremes(whole, 100 * rounding) : [];
  let nextWhole = 0;
  const plots = numbered.flatMap(({ patch, loops, number }): (Plot & { number: number })[] => {
    if (!loops?.length) return [{ number, patch, breaks: wholeBreaks[nextWhole++] }];
    const trims = trimsOf(patch, loops, TRIM_SHARE * maxError);
    return trims ? [{ number, patch, breaks: trims.breaks, trims }] : [];
  });

  const { grids, error } = fitGrids(plots, maxError, maxTriangles, rounding, STYLE);
  const mesher = new FaceMesher(rounding);
  const isSound = plots.map(({ number, patch, trims }, i) =>
    mesher.add(number, patch, grids[i], trims, error),
  );
  const mesh = mesher.toMesh(faces.map(({ patch }) => patch));
  const isMeshed = new Uint8Array(faces.length);
  for (const face of mesh.exact.faces) isMeshed[face] = 1;
  for (const [i, { number }] of plots.entries()) if (!isSound[i]) isMeshed[number] = 0;
  return { ...mesh, failed: [...faces.keys()].filter((face) => !isMeshed[face]) };
}
