import { DEGREE } from '../../base/maths.ts';
import type { Pose } from '../../geometry/vector.ts';
import { type Gauging, StripGauge } from '../snug/gauge.ts';
import type { Brief, Station } from '../strip/station.ts';
import { hullOf } from './hull.ts';
import { HullSearch, type Winner } from './search.ts';
import { withinSwing } from './swing.ts';

export const USUAL_HULL_POINTS = 76;
/** In radii, where there is no ridge height to go by. */
const LIFTED = 0.01;

export interface HullPose extends Pose {
  /** The face of the hull that won. */
  readonly face: number;
  /** Whether it had to be lifted off its station, because no axis fitted or the swing limit forbade the one that did. */
  readonly isLifted: boolean;
}

/** A cutter that stays further than this off its station has been lifted. */
export const liftAllowed = ({ spacing, profile }: Gauging): number =>
  spacing && 'scallop' in spacing ? spacing.scallop : LIFTED * profile.radius;

/** Makes a function that seats the cutter at each station of a pass, starting each search from the last winner. */
export function hullPoses(
  brief: Gauging & Pick<Brief, 'settings'>,
): (stations: readonly Station[]) => HullPose[] {
  const { profile, settings } = brief;
  const hull = hullOf(profile, settings.hullPoints ?? USUAL_HULL_POINTS);
  return (stations) => {
    const gauges = stations.map((station) => new StripGauge(brief, station));
    let last: Winner | undefined;
    const winners = gauges.map((gauge) => (last = new HullSearch(hull, gauge, last).winner()));
    const wanted = winners.map(({ fit }, i) => gauges[i].relief.toWorld(fit.axis));
    const held = settings.swing === undefined ? undefined : withinSwing(wanted, settings.swing * DEGREE);
    return winners.map(({ fit: free, face }, i) => {
      const [gauge, [x, y]] = [gauges[i], free.centre];
      const fit = held ? gauge.fit(gauge.relief.fromWorld(held[i]), x, y) : free;
      return { ...gauge.poseOf(fit), face, isLifted: fit.standOff > liftAllowed(brief) };
    });
  };
}
