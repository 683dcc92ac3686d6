import { length3 } from '../../base/maths.ts';

/**
 * How far a surface strays from a chord or a triangle, from samples at the thirds. Those fix a cubic.
 * Its quadratic part has a greatest value in closed form, and the rest is added with a margin that
 * stands for the higher terms, which are smaller still.
 */
const CUBIC_MARGIN = 1.5;
const MARGIN = 1.01;

/** The height at the middle of the parabola that best fits the heights at the thirds. */
const bulgeOf = (first: number, second: number): number => 0.5625 * (first + second);

/** The greatest height of the S-shaped remainder. */
const waveOf = (first: number, second: number): number => 0.65 * Math.abs(first - second);

export const strayAlongEdge = (first: number, second: number): number =>
  MARGIN * (Math.abs(bulgeOf(first, second)) + CUBIC_MARGIN * waveOf(first, second));

/** Takes the heights at the thirds of the edges ab, bc and ca, and at the centre. */
export function strayOverTriangle(
  ab1: number,
  ab2: number,
  bc1: number,
  bc2: number,
  ca1: number,
  ca2: number,
  centre: number,
): number {
  const a = bulgeOf(bc1, bc2);
  const b = bulgeOf(ca1, ca2);
  const c = bulgeOf(ab1, ab2);
  let peak = Math.max(Math.abs(a), Math.abs(b), Math.abs(c));
  // The summit's barycentric coordinates are in these proportions.
  const atA = a * (b + c - a);
  const atB = b * (c + a - b);
  const atC = c * (a + b - c);
  if (atA > 0 && atB > 0 && atC > 0) peak = Math.max(peak, Math.abs((4 * a * b * c) / (atA + atB + atC)));
  const wave = Math.max(waveOf(ab1, ab2), waveOf(bc1, bc2), waveOf(ca1, ca2));
  const bubble = Math.abs(centre - (4 / 9) * (a + b + c));
  return MARGIN * (peak + CUBIC_MARGIN * (wave + bubble));
}

/** The same for a curve in space, in any direction. Its four samples lie `step` apart in `p`. */
export function strayFromChord(p: Float64Array, start: number, step: number): number {
  const end = start + 3 * step;
  const x = p[end] - p[start];
  const y = p[end + 1] - p[start + 1];
  const z = p[end + 2] - p[start + 2];
  const square = x * x + y * y + z * z;
  const inverse = square > 0 ? 1 / square : 0;
  let ax = p[start + step] - p[start];
  let ay = p[start + step + 1] - p[start + 1];
  let az = p[start + step + 2] - p[start + 2];
  let bx = p[end - step] - p[start];
  let by = p[end - step + 1] - p[start + 1];
  let bz = p[end - step + 2] - p[start + 2];
  // Sliding along the chord is no departure from it, short of passing an end.
  const first = Math.min(1, Math.max(0, (ax * x + ay * y + az * z) * inverse));
  const second = Math.min(1, Math.max(0, (bx * x + by * y + bz * z) * inverse));
  ax -= first * x;
  ay -= first * y;
  az -= first * z;
  bx -= second * x;
  by -= second * y;
  bz -= second * z;
  const bulge = bulgeOf(length3(ax + bx, ay + by, az + bz), 0);
  return MARGIN * (bulge + CUBIC_MARGIN * waveOf(length3(ax - bx, ay - by, az - bz), 0));
}
