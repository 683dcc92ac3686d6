import { type Patch, sizeU, sizeV } from '../../geometry/nurbs/patch.ts';

/** A patch as plain JSON. */
export interface Net {
  /** Along u, then v. */
  degree: [number, number];
  /** Along u, then v. If left out they are evenly spaced, and the surface reaches the net's corners. */
  knots?: [number[], number[]];
  /** A row for each step in u. Each point is x, y, z, and a weight unless that is 1. */
  points: number[][][];
}

function evenKnots(size: number, degree: number): number[] {
  const spans = size - degree;
  return Array.from(
    { length: size + degree + 1 },
    (_, i) => Math.min(spans, Math.max(0, i - degree)) / spans,
  );
}

export function patchOf({ degree: [degreeU, degreeV], knots, points }: Net): Patch {
  return {
    degreeU,
    degreeV,
    knotsU: Float64Array.from(knots?.[0] ?? evenKnots(points.length, degreeU)),
    knotsV: Float64Array.from(knots?.[1] ?? evenKnots(points[0].length, degreeV)),
    points: Float64Array.from(points.flat().flatMap(([x, y, z, weight = 1]) => [x, y, z, weight])),
  };
}

export function netOf(patch: Patch): Net {
  const columns = sizeV(patch);
  const pointAt = (at: number) => [
    ...patch.points.subarray(at, patch.points[at + 3] === 1 ? at + 3 : at + 4),
  ];
  return {
    degree: [patch.degreeU, patch.degreeV],
    knots: [[...patch.knotsU], [...patch.knotsV]],
    points: Array.from({ length: sizeU(patch) }, (_, i) =>
      Array.from({ length: columns }, (_, j) => pointAt(4 * (i * columns + j))),
    ),
  };
}
