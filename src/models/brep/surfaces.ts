import { clamp, cos, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { type Patch, pointOn } from '../../geometry/nurbs/patch.ts';
import { cross, dot, lengthOf3, minus, moved, scaled, unit } from '../../geometry/vector.ts';
import { type Curve, curveFunction, evenly, rationalOf, unitArc, weighted } from './curves.ts';
import { type Basis, covering, type Range, type Spline } from './spline.ts';

/** Cylinders, cones, spheres and tori are revolutions, with the angle as u. A plane is an extruded line. */
export type Surface =
  | { kind: 'extrusion'; curve: Curve; direction: Vec3 }
  | { kind: 'revolution'; curve: Curve; origin: Vec3; axis: Vec3 }
  | { kind: 'spline'; basisU: Basis; basisV: Basis; rows: number[][] }
  | { kind: 'offset'; distance: number; surface: Surface };

/** A patch over part of a surface, with the way from the surface's parameters to its own. */
export interface Chart {
  readonly patch: Patch;
  readonly uOf: (u: number) => number;
  readonly vOf: (v: number) => number;
  /** How far it strays, if the surface has no exact rational form. */
  readonly error?: number;
}

type Direction = Pick<Spline, 'degree' | 'knots'>;

const MOST_FITTED_CELLS = 64;
const same = (t: number): number => t;
const scratch = new Float64Array(3);

export function pointAt(patch: Patch, u: number, v: number): Vec3 {
  pointOn(patch, u, v, scratch);
  return [scratch[0], scratch[1], scratch[2]];
}

function patchOf(u: Direction, v: Direction, rows: Spline['rows']): Patch {
  const points = Float64Array.from(rows.flat());
  for (let p = 0; p < points.length; p += 4) for (let k = 0; k < 3; k++) points[p + k] /= points[p + 3];
  const [knotsU, knotsV] = [Float64Array.from(u.knots), Float64Array.from(v.knots)];
  return { degreeU: u.degree, degreeV: v.degree, knotsU, knotsV, points };
}

const transposed = (rows: Spline['rows']): number[][] =>
  Array.from({ length: rows[0].length / 4 }, (_, j) => rows.flatMap((row) => row.slice(4 * j, 4 * j + 4)));

const unweighted = ([x, y, z, weight]: readonly number[]): Vec3 => [x / weight, y / weight, z / weight];

function turned(point: Vec3, origin: Vec3, axis: Vec3, cosine: number, sine: number): Vec3 {
  const centre = moved(origin, axis, dot(minus(point, origin), axis));
  const radius = minus(point, centre);
  return moved(moved(centre, radius, cosine), cross(axis, radius), sine);
}

function exactChart(surface: Surface, rangeU: Range, rangeV: Range): Chart | undefined {
  if (surface.kind === 'offset') return undefined;
  if (surface.kind === 'spline') {
    const u = covering(surface.basisU, surface.rows, rangeU);
    const v = covering(surface.basisV, transposed(u.rows), rangeV);
    return { patch: patchOf(u, v, transposed(v.rows)), uOf: same, vOf: same };
  }
  const profile = rationalOf(surface.curve, surface.kind === 'extrusion' ? rangeU : rangeV);
  if (!profile) return undefined;
  if (surface.kind === 'extrusion') {
    const rows = profile.rows.map((row) =>
      rangeV.flatMap((v) => weighted(moved(unweighted(row), surface.direction, v), row[3])),
    );
    const along = { degree: 1, knots: rangeV.flatMap((v) => [v, v]) };
    return { patch: patchOf(profile, along, rows), uOf: profile.parameterOf, vOf: same };
  }
  const arc = unitArc('ellipse', rangeU);
  const rows = arc.rows.map(([cosine, sine, , weight]) =>
    profile.rows.flatMap((row) => {
      const point = turned(unweighted(row), surface.origin, surface.axis, cosine / weight, sine / weight);
      return weighted(point, weight * row[3]);
    }),
  );
  return { patch: patchOf(arc, profile, rows), uOf: arc.parameterOf, vOf: profile.parameterOf };
}

function surfaceFunction(surface: Surface, rangeU: Range, rangeV: Range): (u: number, v: number) => Vec3 {
  switch (surface.kind) {
    case 'spline': {
      const { patch } = exactChart(surface, rangeU, rangeV)!;
      return (u, v) => pointAt(patch, u, v);
    }
    case 'extrusion': {
      const at = curveFunction(surface.curve, rangeU);
      return (u, v) => moved(at(u), surface.direction, v);
    }
    case 'revolution': {
      const at = curveFunction(surface.curve, rangeV);
      return (u, v) => turned(at(v), surface.origin, surface.axis, cos(u), sin(u));
    }
    case 'offset': {
      const at = surfaceFunction(surface.surface, rangeU, rangeV);
      const [du, dv] = [rangeU, rangeV].map(([from, to]) => 1e-5 * (to - from));
      return (u, v) => {
        // The normal is taken just inside the border, where a pole would have none.
        const [s, t] = [clamp(u, rangeU[0] + du, rangeU[1] - du), clamp(v, rangeV[0] + dv, rangeV[1] - dv)];
        const normal = cross(minus(at(s + du, t), at(s - du, t)), minus(at(s, t + dv), at(s, t - dv)));
        return moved(at(u, v), unit(normal), surface.distance);
      };
    }
  }
}

/** Turns points at every third of each cell into the control points of the cubics through them. */
function throughThirds(rows: Spline['rows']): number[][] {
  return rows.map((row, i) => {
    if (i % 3 === 0) return [...row];
    const cell = rows.slice(i - (i % 3), i - (i % 3) + 4);
    const [a, b, c, d] = i % 3 === 1 ? cell : cell.reverse();
    return row.map((_, k) => (-5 * a[k] + 18 * b[k] - 9 * c[k] + 2 * d[k]) / 6);
  });
}

function fittedChart(surface: Surface, rangeU: Range, rangeV: Range, tolerance: number): Chart {
  const at = surfaceFunction(surface, rangeU, rangeV);
  const cubic = (range: Range, cells: number): Direction => ({
    degree: 3,
    knots: [range[0], ...evenly(range, cells).flatMap((knot) => [knot, knot, knot]), range[1]],
  });
  for (let cells = 2; ; cells *= 2) {
    const [us, vs] = [evenly(rangeU, 3 * cells), evenly(rangeV, 3 * cells)];
    const samples = us.map((u) => vs.flatMap((v) => weighted(at(u, v))));
    const rows = transposed(throughThirds(transposed(throughThirds(samples))));
    const patch = patchOf(cubic(rangeU, cells), cubic(rangeV, cells), rows);
    let error = 0;
    for (let i = 1; i < us.length; i++) {
      for (let j = 1; j < vs.length; j++) {
        const [u, v] = [(us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2];
        error = Math.max(error, lengthOf3(minus(at(u, v), pointAt(patch, u, v))));
      }
    }
    if (!(error > tolerance) || cells === MOST_FITTED_CELLS) return { patch, uOf: same, vOf: same, error };
  }
}

/** The patch is exact wherever a rational one can be, and is otherwise fitted. */
export const chartOf = (surface: Surface, rangeU: Range, rangeV: Range, tolerance: number): Chart =>
  exactChart(surface, rangeU, rangeV) ?? fittedChart(surface, rangeU, rangeV, tolerance);

/** The u and v of a point of a plane. Nothing for other surfaces. */
export function planeProjection(surface: Surface): ((point: Vec3) => Vec3) | undefined {
  if (surface.kind !== 'extrusion' || surface.curve.kind !== 'line') return undefined;
  const { origin, direction: x } = surface.curve;
  const y = surface.direction;
  const normal = cross(x, y);
  const [toU, toV] = [cross(y, normal), cross(normal, x)].map((axis) =>
    scaled(axis, 1 / dot(normal, normal)),
  );
  return (point) => [dot(minus(point, origin), toU), dot(minus(point, origin), toV), 0];
}
