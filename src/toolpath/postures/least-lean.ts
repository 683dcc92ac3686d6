import { DEGREE } from '../../base/maths.ts';
import { LeanGrid } from '../least-lean/grid.ts';
import { Leaner } from '../least-lean/leaner.ts';
import type { Rest } from '../least-lean/search.ts';
import { resting } from '../strip/resting.ts';
import type { Brief, Rester } from '../strip/station.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

/** The least lean leaps where the shank first meets a wall, so the cutter leans up to it beforehand, at this rate. */
const RISE_PER_RADIUS = 20 * DEGREE;

export function leastLeanPoses(brief: Brief): Rester {
  const leaner = new Leaner(brief);
  const grid = brief.settings.interpolate ? new LeanGrid(brief, brief.target) : undefined;
  const rate = RISE_PER_RADIUS / brief.profile.radius;
  return (stations) => {
    const rests: Rest[] = [];
    for (const station of stations) {
      const blend = grid?.blendAt(station);
      // A blend of free axes that differ need not be free.
      const isTaken = blend && (blend.isAgreed || leaner.isFree(station, blend));
      rests.push(isTaken ? blend : leaner.bestAt(station, rests.at(-1)?.axis));
    }
    const ramp = (i: number, from: number) => {
      const floor = rests[from].lean - rate * Math.abs(stations[i].travelled - stations[from].travelled);
      if (rests[i].lean < floor) rests[i] = leaner.freeAt(stations[i], rests[from].axis, floor) ?? rests[i];
    };
    for (let i = rests.length - 2; i >= 0; i--) ramp(i, i + 1);
    for (let i = 1; i < rests.length; i++) ramp(i, i - 1);
    return rests.map(({ tip, axis }) => ({ tip, axis }));
  };
}

export const leastLean: Posture = {
  label: 'Least lean',
  help: 'The cutter leans forwards no more than it must, and swings aside only where its shank is in the way. Needs five axes.',
  settings: ['limit', 'smoothing', 'oneWay', 'interpolate'],
  whyUnsuited: whyNoFlat,
  ...resting(leastLeanPoses),
};
