import { MAX_DEGREE } from '../../geometry/nurbs/patch.ts';
import { isUsableCoordinate, MAX_COORDINATE } from '../limits.ts';
import { counted, grouped } from '../words.ts';

export const MAX_PATCHES = 1000;
/** In all the patches together. */
export const MAX_CONTROL_POINTS = 100_000;
export const MIN_WEIGHT = 1e-6;
export const MAX_WEIGHT = 1e6;

/** What a format calls the parts of a patch. `way` is 0 for u and 1 for v. */
export interface NetNames {
  degree(way: number): string;
  knots(way: number): string;
  point(row: number, column: number): string;
  weight(row: number, column: number): string;
}

/** A net whose rows are known to be lists, and nothing more. */
export interface UncheckedNet {
  readonly degree: readonly unknown[];
  readonly knots?: readonly unknown[];
  readonly points: readonly (readonly unknown[])[];
}

/** A value as it stood in the file, to follow "is". */
export const shown = (value: unknown): string =>
  value === undefined
    ? 'missing'
    : (typeof value === 'number' ? String(value) : JSON.stringify(value)).slice(0, 40);

export const isWhole = (value: unknown, least: number, most: number): value is number =>
  Number.isInteger(value) && (value as number) >= least && (value as number) <= most;

export const COMMA_HINT = ' (decimal commas would do that: write 1.5, not 1,5)';

/** What is wrong with a net and what would be right, as a clause, or nothing if it is sound. */
export function faultOfNet({ degree, knots, points }: UncheckedNet, names: NetNames): string | undefined {
  const sizes = [points.length, points[0]?.length ?? 0];
  const ragged = points.findIndex((row) => row.length !== sizes[1]);
  if (ragged >= 0) {
    return `row ${ragged} has ${counted(points[ragged].length, 'point')} and row 0 has ${sizes[1]}, but all rows must be as long`;
  }
  for (const [way, size] of sizes.entries()) {
    const order = degree[way];
    if (!isWhole(order, 1, MAX_DEGREE)) {
      return `${names.degree(way)} is ${shown(order)}, but a degree must be a whole number from 1 to ${MAX_DEGREE}`;
    }
    if (size <= order) {
      return `${names.degree(way)} is ${order}, which needs at least ${order + 1} control points along ${'uv'[way]}, not ${size}`;
    }
    const fault = knots && faultOfKnots(knots[way], order, size, names.knots(way));
    if (fault) return fault;
  }
  for (const [i, row] of points.entries()) {
    for (const [j, point] of row.entries()) {
      if (!Array.isArray(point) || point.length < 3 || point.length > 4) {
        return `${names.point(i, j)} is ${shown(point)}, but a point must be x, y, z, with or without a weight`;
      }
      const axis = [0, 1, 2].find((k) => typeof point[k] !== 'number' || !isUsableCoordinate(point[k]));
      if (axis !== undefined) {
        return `the ${'xyz'[axis]} of ${names.point(i, j)} is ${shown(point[axis])}, but it must be a number within ±${grouped(MAX_COORDINATE)}`;
      }
      const weight: unknown = point.length > 3 ? point[3] : 1;
      if (typeof weight !== 'number' || !(weight >= MIN_WEIGHT && weight <= MAX_WEIGHT)) {
        return `${names.weight(i, j)} is ${shown(weight)}, but a weight must be a number from ${MIN_WEIGHT} to ${grouped(MAX_WEIGHT)}`;
      }
    }
  }
  return undefined;
}

function faultOfKnots(knots: unknown, degree: number, size: number, name: string): string | undefined {
  if (!Array.isArray(knots)) return `${name} is ${shown(knots)}, but it must be a list of knots`;
  const needed = size + degree + 1;
  if (knots.length !== needed) {
    const hint =
      knots.length === needed - 2
        ? ' (Rhino leaves out the first and last: repeat them)'
        : knots.length > needed &&
            knots.every(Number.isInteger) &&
            knots.some((knot, i) => knot < knots[i - 1])
          ? COMMA_HINT
          : '';
    return `${name} has ${counted(knots.length, 'knot')}, but ${size} control points of degree ${degree} need ${needed}${hint}`;
  }
  for (const [i, knot] of knots.entries()) {
    if (typeof knot !== 'number' || !isUsableCoordinate(knot)) {
      return `${name}[${i}] is ${shown(knot)}, but a knot must be a number within ±${grouped(MAX_COORDINATE)}`;
    }
    if (knot < knots[i - 1]) {
      return `${name}[${i}] is ${knot}, after ${knots[i - 1]}, but knots must never decrease`;
    }
  }
  const [start, end] = [knots[degree], knots[size]];
  if (!(end - start > 1e-9 * Math.max(Math.abs(start), Math.abs(end), 1e-9))) {
    return `${name}[${degree}] to ${name}[${size}] are all ${start}, but they must rise for there to be a surface`;
  }
  const torn = knots.findIndex((knot, i) => knot > start && knot < end && knots[i + degree] === knot);
  return torn < 0
    ? undefined
    : `${name}[${torn}] repeats ${knots[torn]} more than ${counted(degree, 'time')}, which tears a surface of degree ${degree}: make it two patches`;
}

/** The same for the size of a whole surface. */
export function faultOfCounts(patches: number, controlPoints: number): string | undefined {
  if (patches > MAX_PATCHES)
    return `it has ${grouped(patches)} patches, and the limit is ${grouped(MAX_PATCHES)}`;
  return controlPoints > MAX_CONTROL_POINTS
    ? `it has ${grouped(controlPoints)} control points, and the limit is ${grouped(MAX_CONTROL_POINTS)}`
    : undefined;
}
