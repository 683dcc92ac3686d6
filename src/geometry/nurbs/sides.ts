import type { Vec2, Vec3 } from '../box.ts';
import { lengthOf3, minus } from '../vector.ts';
import { footAt } from './nearest.ts';
import { domainOf, type Patch } from './patch.ts';

/** Where parameter `way` (u is 0) has its least or greatest value. */
export interface Side {
  readonly way: 0 | 1;
  readonly value: number;
  /** Whether the other parameter rises (1) or falls (-1) on a walk with the patch to the left. */
  readonly sense: number;
  /** Set if the whole side is one point. */
  readonly pole?: Vec3;
  /** Whether the opposite side lies along it. */
  readonly isSeam: boolean;
}

/** Uneven, so that a symmetric side does not pass for a point. */
const SAMPLES = [0, 0.21, 0.43, 0.68, 1];

export const onto = ({ way, value }: Pick<Side, 'way' | 'value'>, [u, v]: Vec2): Vec2 =>
  way === 0 ? [value, v] : [u, value];

export function sidesOf(patch: Patch, widestPole: number, widestSeam: number): Side[] {
  const [u0, u1, v0, v1] = domainOf(patch);
  const sides = [
    { way: 0, value: u0, sense: -1 },
    { way: 0, value: u1, sense: 1 },
    { way: 1, value: v0, sense: 1 },
    { way: 1, value: v1, sense: -1 },
  ] as const;
  const points = sides.map((side) =>
    SAMPLES.map(
      (share) => footAt(patch, onto(side, [u0 + share * (u1 - u0), v0 + share * (v1 - v0)]), [0, 0, 0]).point,
    ),
  );
  return sides.map((side, i) => {
    const [own, opposite] = [points[i], points[i ^ 1]];
    const isPole = own.every((point) => lengthOf3(minus(point, own[0])) <= widestPole);
    const isSeam = !isPole && own.every((point, k) => lengthOf3(minus(point, opposite[k])) <= widestSeam);
    return { ...side, pole: isPole ? own[0] : undefined, isSeam };
  });
}
