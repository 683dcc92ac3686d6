import { atan2, DEGREE } from '../../base/maths.ts';
import { rootBetween } from '../../base/roots.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { LocalShape } from '../../geometry/local-shape.ts';
import { cross } from '../../geometry/vector.ts';
import { headingOf, type Orientation } from '../orient/pose.ts';

const SCAN = 6 * DEGREE;
/** On a sphere or a plane every direction matches, and what is left is rounding. */
const NOISE = 1e-9;

/**
 * The orientations, between two azimuths, in which a rim has both the curvature of the shape's section and its rate
 * of change. After Kim, Elber, Bartoň and Pottmann, "Precise Gouging-free Tool Orientations for 5-Axis CNC
 * Machining", multiplied out so that principal directions need no case of their own. Some of these circles lie
 * inside the part.
 */
export function hyperOsculatingAt(
  shape: LocalShape,
  feed: Vec3,
  radius: number,
  from: number,
  to: number,
): Orientation[] {
  const contact = { point: shape.point, normal: shape.normal, feed };
  const matchAt = (azimuth: number) => {
    const heading = headingOf(contact, azimuth);
    const { across, twist } = shape.bendsAlong(heading);
    const sine = radius * across;
    const cosine = Math.sqrt(Math.max(0, 1 - sine * sine));
    const rate = radius * shape.bendRateAlong(cross(shape.normal, heading)) - 3 * twist * cosine;
    return { sine, cosine, rate };
  };
  const rateAt = (azimuth: number) => matchAt(azimuth).rate;
  const steps = Math.ceil((to - from) / SCAN);
  const step = (to - from) / steps;
  const found: Orientation[] = [];
  for (let i = 0, before = rateAt(from); i < steps; i++) {
    const [start, end] = [from + i * step, from + (i + 1) * step];
    const after = rateAt(end);
    if (before < 0 !== after < 0 && Math.abs(after - before) > NOISE) {
      const azimuth = rootBetween(rateAt, start, end, 1e-7);
      const { sine, cosine } = matchAt(azimuth);
      if (sine > 0 && sine < 1) found.push({ lean: atan2(sine, cosine), azimuth });
    }
    before = after;
  }
  return found;
}
