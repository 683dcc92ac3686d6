import { atan2, clamp, DEGREE, length2, sin, TURN } from '../../base/maths.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import { anglesOf, axisAt, type Rotaries } from '../rotaries.ts';

/**
 * Evens out values that lie `stations` along a pass, by a straight-line fit over `reach` each way. A plain
 * average would lag behind a steady change at the ends of the pass.
 */
export function smoothed(values: readonly number[], stations: readonly number[], reach: number): number[] {
  let first = 0;
  return values.map((own, i) => {
    while (stations[first] < stations[i] - reach) first++;
    let [total, sumS, sumSS, sumV, sumSV] = [0, 0, 0, 0, 0];
    for (let k = first; stations[k] < stations[i] + reach; k++) {
      const s = stations[k] - stations[i];
      const weight = 1 - Math.abs(s) / reach;
      total += weight;
      sumS += weight * s;
      sumSS += weight * s * s;
      sumV += weight * values[k];
      sumSV += weight * s * values[k];
    }
    const spread = total * sumSS - sumS * sumS;
    return spread > 1e-12 ? (sumSS * sumV - sumS * sumSV) / spread : own;
  });
}

/** The values, changing by no more than `rate` for each unit along the pass, and neither early nor late. */
export function slewLimited(values: readonly number[], stations: readonly number[], rate: number): number[] {
  const below = lowered(values, stations, rate);
  const above = lowered(
    values.map((value) => -value),
    stations,
    rate,
  );
  return below.map((value, i) => (value - above[i]) / 2);
}

/** The greatest values that are nowhere above those given and change by no more than `rate`. */
export function lowered(values: readonly number[], stations: readonly number[], rate: number): number[] {
  const result = [...values];
  const limit = (i: number, by: number) =>
    (result[i] = Math.min(result[i], result[by] + rate * Math.abs(stations[i] - stations[by])));
  for (let i = 1; i < result.length; i++) limit(i, i - 1);
  for (let i = result.length - 2; i >= 0; i--) limit(i, i + 1);
  return result;
}

/** Nearer to upright than this, the direction of the lean is not worth turning for. */
const POLE = 0.8 * DEGREE;
/** The most that the turn changes for each millimetre of a pass. */
const TURN_RATE = 20 * DEGREE;

/**
 * The tilt and turn for each axis of a pass. Near the pole a tiny change of axis would need half a turn,
 * so there the turn is held, the tilt passes through zero, and the axis gives way by under a degree.
 */
export function anglesAlong(
  { about, tilts }: Rotaries,
  axes: readonly Vec3[],
  stations: readonly number[],
  turnRate = TURN_RATE,
): Vec2[] {
  const canCross = tilts[0] < 0 && tilts[1] > 0;
  const period = canCross ? Math.PI : TURN;
  const nearest = (turn: number, to: number) => turn - period * Math.round((turn - to) / period);
  const sideways = axes.map(([i, j]) => length2(i, j));
  const least = Math.min(
    sin(POLE),
    sideways.reduce((most, value) => Math.max(most, value)),
  );
  const sure = [...axes.keys()].filter((i) => sideways[i] >= least);

  const turns: number[] = [];
  let before: number | undefined;
  for (const i of sure) {
    const wanted = sideways[i] > 1e-9 ? anglesOf(about, axes[i])[1] : 0;
    if (before === undefined) turns.push(...Array<number>(i + 1).fill(wanted));
    else {
      const span = stations[i] - stations[before];
      const change = clamp(nearest(wanted, turns[before]) - turns[before], -turnRate * span, turnRate * span);
      for (let k = before + 1; k <= i; k++)
        turns.push(turns[before] + (change * (stations[k] - stations[before])) / span);
    }
    before = i;
  }
  return axes.map(([i, j, k], index) => {
    const turn = turns[Math.min(index, turns.length - 1)];
    const [towardsX, towardsY] = axisAt(about, Math.PI / 2, turn);
    const tilt = atan2(i * towardsX + j * towardsY, k);
    return [canCross ? tilt : Math.max(0, tilt), turn];
  });
}
