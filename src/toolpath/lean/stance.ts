import { clamp, length2, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix, pointAt, pointCount } from '../../geometry/polyline.ts';
import { type Pose, UP } from '../../geometry/vector.ts';
import { axisAt, type Rotaries } from '../rotaries.ts';
import type { Pass } from '../site.ts';

/** A pose as a five-axis machine takes it. */
export interface Stance {
  readonly tip: Vec3;
  readonly tilt: number;
  readonly turn: number;
}

export const stanceBetween = (a: Stance, b: Stance, share: number): Stance => ({
  tip: mix(a.tip, b.tip, share),
  tilt: a.tilt + share * (b.tilt - a.tilt),
  turn: a.turn + share * (b.turn - a.turn),
});

/**
 * The stance a share of the way along one step of an evenly spaced run, on the cubic through its neighbours. Its
 * angles stay between those at the ends of the step, so they pass no limit.
 */
export function stanceOnCurve(stances: readonly Stance[], step: number, share: number): Stance {
  const [from, to] = [stances[step], stances[step + 1]];
  const [before, after] = [stances[step - 1], stances[step + 2]];
  const valueOf = (of: (stance: Stance) => number) => {
    const early = before && of(before) - 2 * of(from) + of(to);
    const late = after && of(from) - 2 * of(to) + of(after);
    const bend = ((2 - share) * (early ?? late ?? 0) + (1 + share) * (late ?? early ?? 0)) / 3;
    return of(from) + share * (of(to) - of(from)) - (share * (1 - share) * bend) / 2;
  };
  const [x, y, z] = [0, 1, 2].map((k) => valueOf(({ tip }) => tip[k]));
  const [tilt, turn] = (['tilt', 'turn'] as const).map((name) =>
    clamp(
      valueOf((stance) => stance[name]),
      Math.min(from[name], to[name]),
      Math.max(from[name], to[name]),
    ),
  );
  return { tip: [x, y, z], tilt, turn };
}

export const poseOf = (about: Rotaries['about'], { tip, tilt, turn }: Stance): Pose => ({
  tip,
  axis: tilt === 0 ? UP : axisAt(about, tilt, turn),
});

/** With its angles changing evenly, the axis bows from the straight way by about this much. */
export function bowOf(a: Stance, b: Stance): number {
  const turn = Math.abs(b.turn - a.turn);
  return (
    (sin(Math.max(Math.abs(a.tilt), Math.abs(b.tilt))) * turn * turn) / 8 +
    (Math.abs(b.tilt - a.tilt) * turn) / 4
  );
}

/** Leaves room for the rounding of printed angles. */
const SWING_ROOM = 0.98;

/** The stances after `from` that divide a move so that no part of it turns the axis by more than `swing`. */
export function dividedBySwing(from: Stance, to: Stance, swing: number): Stance[] {
  const steepest = Math.min(Math.PI / 2, Math.max(Math.abs(from.tilt), Math.abs(to.tilt)));
  const turned = length2(to.tilt - from.tilt, sin(steepest) * (to.turn - from.turn));
  const parts = Math.max(1, Math.ceil(turned / (SWING_ROOM * swing)));
  return [...Array.from({ length: parts - 1 }, (_, k) => stanceBetween(from, to, (k + 1) / parts)), to];
}

export const stancesOf = ({ tips, angles }: Pick<Pass, 'tips' | 'angles'>): Stance[] =>
  Array.from({ length: pointCount(tips) }, (_, i) => ({
    tip: pointAt(tips, i),
    tilt: angles?.[2 * i] ?? 0,
    turn: angles?.[2 * i + 1] ?? 0,
  }));

export const passOf = (stances: readonly Stance[], rank: number): Pass => ({
  tips: Float64Array.from(stances.flatMap(({ tip }) => tip)),
  angles: Float64Array.from(stances.flatMap(({ tilt, turn }) => [tilt, turn])),
  rank,
});
