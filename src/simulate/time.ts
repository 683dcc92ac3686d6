import { DEGREE, length3 } from '../base/maths.ts';
import { type Kinematics, kinematicsOf } from '../machine/kinematics.ts';
import { type Motion, Travel } from '../machine/motion.ts';
import type { Machine } from '../machine/settings.ts';

export interface Timing {
  /** The time elapsed on arriving at each point. */
  readonly seconds: Float32Array;
  readonly minutes: number;
  /** The travel of the tip over the part, in millimetres. Jumps, whose length is not known, count towards neither. */
  readonly feedLength: number;
  readonly rapidLength: number;
}

/** A corner is taken at the speed of an arc that passes this near to it, in millimetres. GRBL's default. */
export const JUNCTION_DEVIATION = 0.01;

/**
 * Lengths in mm, and speeds in mm/s, of the machine's own axes. A degree counts as the length that makes
 * the rotaries' acceleration equal to that of the other axes.
 */
interface Plan {
  readonly lengths: Float64Array;
  readonly topSpeeds: Float64Array;
  /** The square of the speed at each point. */
  readonly speedsSq: Float64Array;
}

/**
 * How long a program takes on a machine that looks ahead without limit and has one steady acceleration.
 * The first tool is taken to be in the spindle already.
 */
export function estimateTime(motion: Motion, machine: Machine): Timing {
  const { tips, travels, tools, durations, dwellSeconds } = motion;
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
    if (i > 0 && tools[i - 1] > 0 && tools[i] !== tools[i - 1]) elapsed += machine.toolChange;
    if (travels[i] === Travel.jump) elapsed += dwellSeconds / jumps;
    else {
      speedsSq[i] = Math.min(speedsSq[i], speedsSq[i - 1] + 2 * acceleration * lengths[i]);
      if (lengths[i] > 0)
        elapsed += moveTime(lengths[i], speedsSq[i - 1], speedsSq[i], topSpeeds[i], acceleration);
      else elapsed += durations?.[i] ?? 0;
      const k = 3 * i;
      const travelled = length3(tips[k] - tips[k - 3], tips[k + 1] - tips[k - 2], tips[k + 2] - tips[k - 1]);
      if (travels[i] === Travel.feed) feedLength += travelled;
      else rapidLength += travelled;
    }
    seconds[i] = elapsed;
  }
  return { seconds, minutes: elapsed / 60, feedLength, rapidLength };
}

/** What the feeds, the axes and the corners allow. The machine is at rest on either side of a jump. */
function limitSpeeds(motion: Motion, machine: Machine): Plan {
  const { rapidFeed, zFeed, acceleration } = machine;
  const { tips, travels, feeds, lines, joints, durations } = motion;
  const rotary = joints && kinematicsOf(machine);
  const [places, width] = rotary ? [joints, 5] : [tips, 3];
  const mmPerDegree = rotary ? acceleration / rotary.rotaryAcceleration : 0;
  const topRotarySpeed = rotary ? rotary.rotaryFeed * mmPerDegree : Infinity;
  const lengths = new Float64Array(travels.length);
  const topSpeeds = new Float64Array(travels.length);
  const speedsSq = new Float64Array(travels.length);
  let lastX = 0;
  let lastY = 0;
  let lastZ = 0;
  let lastTilt = 0;
  let lastTurn = 0;
  for (let i = 1; i < travels.length; i++) {
    if (travels[i] === Travel.jump) continue;
    const k = width * i;
    const dx = places[k] - places[k - width];
    const dy = places[k + 1] - places[k + 1 - width];
    const dz = places[k + 2] - places[k + 2 - width];
    const tilt = rotary ? tiltChange(motion, i, rotary) * mmPerDegree : 0;
    const turn = rotary ? (places[k + 4] - places[k + 4 - width]) * mmPerDegree : 0;
    const linear = length3(dx, dy, dz);
    const length = rotary ? length3(linear, tilt, turn) : linear;
    if (length === 0) continue;
    const programmed = rotary && durations ? (60 * length) / durations[i] : feeds[i];
    lengths[i] = length;
    topSpeeds[i] =
      Math.min(
        travels[i] === Travel.feed ? programmed : Infinity,
        rapidFeed * (length / linear),
        (zFeed * length) / Math.abs(dz),
        (topRotarySpeed * length) / Math.max(Math.abs(tilt), Math.abs(turn)),
      ) / 60;
    if (lengths[i - 1] > 0) {
      const cosine =
        (dx * lastX + dy * lastY + dz * lastZ + tilt * lastTilt + turn * lastTurn) /
        (length * lengths[i - 1]);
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
    lastTilt = tilt;
    lastTurn = turn;
  }
  return { lengths, topSpeeds, speedsSq };
}

/** In degrees. A fourth axis winds too far for its joints to hold a small change, so that comes from the tool's axis. */
function tiltChange({ joints, axes }: Motion, i: number, { turnOn, about }: Kinematics): number {
  if (turnOn !== 'none') return joints ? joints[5 * i + 3] - joints[5 * i - 2] : 0;
  const [side, up] = [3 * i + (about === 'x' ? 1 : 0), 3 * i + 2];
  const sine = axes[side] * axes[up - 3] - axes[up] * axes[side - 3];
  return Math.atan2(sine, axes[side] * axes[side - 3] + axes[up] * axes[up - 3]) / DEGREE;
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
