import { cos, DEGREE, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix } from '../../geometry/polyline.ts';
import { dot, moved, type Pose, scaled, unit } from '../../geometry/vector.ts';
import { type Gauging, StripGauge } from '../snug/gauge.ts';
import type { Brief, Station } from '../strip/station.ts';
import { hullOf } from './hull.ts';
import { HullSearch, type Winner } from './search.ts';

export const USUAL_HULL_POINTS = 76;
/** With a set step-over, a cutter that stays this many radii off its station has been lifted. */
const LIFTED = 0.01;

export interface HullPose extends Pose {
  /** The face of the hull that won. */
  readonly face: number;
  /** Whether it had to be lifted off its station, because no axis fitted or the swing limit forbade the one that did. */
  readonly isLifted: boolean;
}

/** Each axis, drawn back to within `swing` of the one before it. */
function trailing(axes: readonly Vec3[], swing: number): Vec3[] {
  let before = axes[0];
  return axes.map((axis) => {
    const cosine = dot(axis, before);
    if (cosine >= cos(swing)) return (before = axis);
    return (before = moved(scaled(before, cos(swing)), unit(moved(axis, before, -cosine)), sin(swing)));
  });
}

/** A turn that is too quick is begun as much early as it is ended late. */
function withinSwing(axes: readonly Vec3[], swing: number): Vec3[] {
  const [late, early] = [trailing(axes, swing), trailing(axes.toReversed(), swing).reverse()];
  return trailing(
    late.map((axis, i) => unit(mix(axis, early[i], 0.5))),
    swing,
  );
}

/** Makes a function that seats the cutter at each station of a pass, starting each search from the last winner. */
export function hullPoses(
  brief: Gauging & Pick<Brief, 'settings'>,
): (stations: readonly Station[]) => HullPose[] {
  const { profile, spacing, settings } = brief;
  const hull = hullOf(profile, settings.hullPoints ?? USUAL_HULL_POINTS);
  const allowed = spacing && 'scallop' in spacing ? spacing.scallop : LIFTED * profile.radius;
  return (stations) => {
    const gauges = stations.map((station) => new StripGauge(brief, station));
    let last: Winner | undefined;
    const winners = gauges.map((gauge) => (last = new HullSearch(hull, gauge, last).winner()));
    const wanted = winners.map(({ fit }, i) => gauges[i].relief.toWorld(fit.axis));
    const held = settings.swing === undefined ? undefined : withinSwing(wanted, settings.swing * DEGREE);
    return winners.map(({ fit: free, face }, i) => {
      const [gauge, [x, y]] = [gauges[i], free.centre];
      const fit = held ? gauge.fit(gauge.relief.fromWorld(held[i]), x, y) : free;
      return { ...gauge.poseOf(fit), face, isLifted: fit.standOff > allowed };
    });
  };
}
