import { rootBetween } from '../../base/roots.ts';
import { cross, minus, moved } from '../../geometry/vector.ts';
import { contactOf } from '../orient/contact.ts';
import { inFrame, outOfFrame } from './frame.ts';
import { sectionOf } from './section.ts';
import type { Brief, Rester } from './station.ts';

/** Where no step-over says how wide a strip is, its sides are compared this many flat radii out. */
const USUAL_HALF = 0.5;

/**
 * The same poses, each moved across the feed until it leaves as much on one side of its strip as on the other. A
 * rim that is swung cuts to one side of its contact, and to the other side on the way back.
 */
export function centred(rest: Rester, { profile, spacing }: Brief): Rester {
  const wanted = spacing && 'stepover' in spacing ? spacing.stepover / 2 : USUAL_HALF * profile.flat;
  const half = Math.min(wanted, 0.9 * profile.flat);
  return (stations) =>
    rest(stations).map((pose, i) => {
      const { shape, point, normal, feed } = stations[i];
      const section = sectionOf(stations[i], profile, pose, half / 200);
      // The fourth root of a matched gap is nearly straight, so few steps are needed.
      const rootAt = (left: number) => Math.sqrt(Math.sqrt(Math.max(0, section(left)) + 1e-4));
      const aside = rootBetween(
        (left) => rootAt(left + half) - rootAt(left - half),
        -half / 2,
        half / 2,
        half / 25,
      );
      if (Number.isNaN(aside)) return pose;
      const middle = shape.over(moved(point, cross(normal, feed), aside));
      const from = contactOf(middle.point, middle.normal, feed);
      const [tip, axis] = [minus(pose.tip, from.point), pose.axis].map((vector) =>
        outOfFrame(stations[i], inFrame(from, vector)),
      );
      return { tip: moved(point, tip, 1), axis };
    });
}
