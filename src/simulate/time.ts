import { length3 } from '../base/maths.ts';
import { type Motion, Travel } from '../machine/motion.ts';
import type { Machine } from '../machine/settings.ts';

export interface Timing {
  /** The time elapsed on arriving at each point. */
  readonly seconds: Float32Array;
  readonly minutes: number;
  /** In millimetres. Jumps, whose length is not known, count towards neither. */
  readonly feedLength: number;
  readonly rapidLength: number;
}

/** A corner is taken at the speed of an arc that passes this near to it, in millimetres. GRBL's default. */
export const JUNCTION_DEVIATION = 0.01;

/** Lengths in mm, and speeds in mm/s. */
interface Plan {
  readonly lengths: Float64Array;
  readonly topSpeeds: Float64Array;
  /** The square of the speed at each point. */
  readonly speedsSq: Float64Array;
}

/** How long a program takes on a machine that looks ahead without limit and has one steady acceleration. */
export function estimateTime(motion: Motion, machine: Machine): Timing {
  const { travels, dwellSeconds } = motion;
  const { acceleration } = machine;
  const { lengths, topSpeeds, speedsSq } = limitSpeeds(motion, machine);
  const count = travels.length;
  for (let i = count - 1; i > 0; i--) {
    speedsSq[i - 1] = Math.min(speedsSq[i - 1], speedsSq[i] + 2 * acceleration * lengths[i]);
  }

  // A Motion does not say where its dwells are. Most wait for the spindle, which starts at a jump.
  const jumps = travels.reduce((sum, travel) => sum + Number(travel === Travel.jump), 0);
  const seconds = new Float32Array(count);
  let elapsed = count === 0 ? dwellSeconds : 0;
  let feedLength = 0;
  let rapidLength = 0;
  for (let i = 0; i < count; i++) {
    if (travels[i] === Travel.jump) elapsed += dwellSeconds / jumps;
    else {
      speedsSq[i] = Math.min(speedsSq[i], speedsSq[i - 1] + 2 * acceleration * lengths[i]);
      if (lengths[i] > 0)
        elapsed += moveTime(lengths[i], speedsSq[i - 1], speedsSq[i], topSpeeds[i], acceleration);
      if (travels[i] === Travel.feed) feedLength += lengths[i];
      else rapidLength += lengths[i];
    }
    seconds[i] = elapsed;
  }
  return { seconds, minutes: elapsed / 60, feedLength, rapidLength };
}

/** What the feeds, the axes and the corners allow. The machine is at rest on either side of a jump. */
function limitSpeeds(motion: Motion, { rapidFeed, zFeed, acceleration }: Machine): Plan {
  const { tips, travels, feeds, lines } = motion;
  const lengths = new Float64Array(travels.length);
  const topSpeeds = new Float64Array(travels.length);
  const speedsSq = new Float64Array(travels.length);
  let lastX = 0;
  let lastY = 0;
  let lastZ = 0;
  for (let i = 1; i < travels.length; i++) {
    if (travels[i] === Travel.jump) continue;
    const dx = tips[3 * i] - tips[3 * i - 3];
    const dy = tips[3 * i + 1] - tips[3 * i - 2];
    const dz = tips[3 * i + 2] - tips[3 * i - 1];
    const length = length3(dx, dy, dz);
    if (length === 0) continue;
    const feed = travels[i] === Travel.feed ? Math.min(feeds[i], rapidFeed) : rapidFeed;
    lengths[i] = length;
    topSpeeds[i] = Math.min(feed, (zFeed * length) / Math.abs(dz)) / 60;
    if (lengths[i - 1] > 0) {
      const cosine = (dx * lastX + dy * lastY + dz * lastZ) / (length * lengths[i - 1]);
      const radius = cornerRadius(cosine, Math.min(length, lengths[i - 1]));
      const slower = Math.min(topSpeeds[i], topSpeeds[i - 1]);
      speedsSq[i - 1] = Math.min(slower * slower, acceleration * radius);
      // The chords of one arc stand for a curve, along which there is no speeding up between corners.
      if (lines[i] === lines[i - 1] && radius > 0)
        topSpeeds[i] = Math.min(topSpeeds[i], Math.sqrt(acceleration * radius));
    }
    lastX = dx;
    lastY = dy;
    lastZ = dz;
  }
  return { lengths, topSpeeds, speedsSq };
}

/**
 * The radius of the arc that rounds a corner, given the cosine of the change of direction. It may use half
 * of the shorter move, which on the chords of a curve gives the curve's own radius.
 */
function cornerRadius(cosine: number, shorter: number): number {
  if (cosine >= 1) return Infinity;
  const halfCosine = Math.sqrt(Math.max(0, 1 + cosine) / 2);
  const halfSine = Math.sqrt((1 - cosine) / 2);
  return halfCosine * Math.min(JUNCTION_DEVIATION / (1 - halfCosine), shorter / 2 / halfSine);
}

/** Speed up, hold the top speed if there is room to reach it, and slow down. */
function moveTime(
  length: number,
  entrySq: number,
  exitSq: number,
  top: number,
  acceleration: number,
): number {
  const peakSq = Math.min(top * top, (entrySq + exitSq) / 2 + acceleration * length);
  const peak = Math.sqrt(peakSq);
  const ramps = (2 * peakSq - entrySq - exitSq) / (2 * acceleration);
  return (2 * peak - Math.sqrt(entrySq) - Math.sqrt(exitSq)) / acceleration + (length - ramps) / peak;
}
