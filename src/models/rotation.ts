import { atan2, cos, DEGREE, length2, sin } from '../base/maths.ts';
import type { Vec3 } from '../geometry/box.ts';

/** Three rows. */
export type Matrix = readonly [Vec3, Vec3, Vec3];

/** About what 32-bit corners leave uncertain in a facet's normal: 0.001 mm in 100 mm. */
const SNAP_DEGREES = 0.0005;
const STEPS_PER_DEGREE = 1e6;

/** A right-handed turn about a unit vector, given the angle's cosine and sine (Rodrigues' formula). */
export function turnMatrix([x, y, z]: Vec3, c: number, s: number): Matrix {
  const t = 1 - c;
  return [
    [t * x * x + c, t * x * y - s * z, t * x * z + s * y],
    [t * x * y + s * z, t * y * y + c, t * y * z - s * x],
    [t * x * z - s * y, t * y * z + s * x, t * z * z + c],
  ];
}

/** Quarter turns are exact, because our sine and cosine round to 0 and ±1 there. */
export function axisMatrix(axis: 0 | 1 | 2, degrees: number): Matrix {
  const angle = (degrees % 360) * DEGREE;
  return turnMatrix([Number(axis === 0), Number(axis === 1), Number(axis === 2)], cos(angle), sin(angle));
}

/** The rotation that does `first` and then `second`. */
export function compose(first: Matrix, second: Matrix): Matrix {
  const row = ([a, b, c]: Vec3): Vec3 => {
    const entry = (column: number) => a * first[0][column] + b * first[1][column] + c * first[2][column];
    return [entry(0), entry(1), entry(2)];
  };
  return [row(second[0]), row(second[1]), row(second[2])];
}

/** Degrees about X, then Y, then Z. */
export const matrixOf = ([x, y, z]: Vec3): Matrix =>
  compose(compose(axisMatrix(0, x), axisMatrix(1, y)), axisMatrix(2, z));

/** An angle fit for a form: above -180 and up to 180, short, and exact when near a quarter turn. */
function tidy(degrees: number): number {
  const wrapped = degrees - 360 * Math.round(degrees / 360);
  const quarter = 90 * Math.round(wrapped / 90);
  if (Math.abs(wrapped - quarter) < SNAP_DEGREES) return quarter === -180 ? 180 : quarter + 0;
  return Math.round(wrapped * STEPS_PER_DEGREE) / STEPS_PER_DEGREE;
}

/** The inverse of `matrixOf`. */
export function anglesOf(m: Matrix): Vec3 {
  const degrees = (y: number, x: number) => tidy(atan2(y, x) / DEGREE);
  const y = degrees(-m[2][0], length2(m[0][0], m[1][0]));
  // With Y at a quarter turn, X and Z turn about the same line, so X can do it all.
  if (Math.abs(y) === 90) return [degrees(-m[1][2], m[1][1]), y, 0];
  const x = degrees(m[2][1], m[2][2]);
  const z = degrees(m[1][0], m[0][0]);
  // Every rotation has two spellings. [0, 180, 0] reads better than [180, 0, 180].
  const other: Vec3 = [tidy(x + 180), tidy(180 - y), tidy(z + 180)];
  const turnsIn = (angles: Vec3) => angles.filter((angle) => angle !== 0).length;
  return turnsIn(other) < turnsIn([x, y, z]) ? other : [x, y, z];
}
