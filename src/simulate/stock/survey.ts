import { InputError } from '../../base/errors.ts';
import { length2 } from '../../base/maths.ts';
import type { Box } from '../../geometry/box.ts';
import { type Motion, Travel } from '../../machine/motion.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { radiusAt } from './upright-sweep.ts';

const STRIPS = 1024;

/** What a program asks of a simulation, found before choosing its cell. */
export interface Survey {
  /** The least width that any cutter has where it is deepest in the stock; Infinity if none is in it. */
  readonly narrowest: number;
  /** The area that the moves cover, seen from above, with overlaps counted each time. */
  readonly area: number;
  /** That area in each of many equal strips of the stock's Y. */
  readonly areaByStrip: Float64Array;
}

/** Throws if the stock is empty, or a move below its top has a tool that is unknown or not upright. */
export function surveyMoves({ min, max }: Box, motion: Motion, tools: Record<number, Tool>): Survey {
  if (!min.every((low, axis) => max[axis] > low && Number.isFinite(max[axis] - low))) {
    throw new InputError('The stock has no volume.', 'Give it a width, a length and a height.');
  }
  const { tips, travels } = motion;
  const profiles: Profile[] = [];
  const reaches: number[] = [];
  const steps = new Float64Array(STRIPS + 1);
  const stripsPerMm = STRIPS / (max[1] - min[1]);
  let area = 0;
  for (let move = 0; move < travels.length; move++) {
    const end = 3 * move;
    const start = move === 0 || travels[move] === Travel.jump ? end : end - 3;
    const depth = max[2] - Math.min(tips[start + 2], tips[end + 2]);
    if (!(depth > 0)) continue;
    const tool = motion.tools[move];
    if (!tools[tool] || Math.min(motion.axes[start + 2], motion.axes[end + 2]) < 1)
      refuse(motion, move, tools);
    const reach = radiusAt((profiles[tool] ??= profileOf(tools[tool].cutter)), depth);
    const fromY = Math.max(min[1], Math.min(tips[start + 1], tips[end + 1]) - reach);
    const toY = Math.min(max[1], Math.max(tips[start + 1], tips[end + 1]) + reach);
    const width =
      Math.min(max[0], Math.max(tips[start], tips[end]) + reach) -
      Math.max(min[0], Math.min(tips[start], tips[end]) - reach);
    if (!(width > 0 && toY > fromY)) continue;
    reaches[tool] = Math.max(reaches[tool] ?? 0, reach);
    const covered = Math.min(width * (toY - fromY), 2 * reach * length2(width, toY - fromY));
    const first = Math.min(STRIPS - 1, Math.floor((fromY - min[1]) * stripsPerMm));
    const after = Math.min(STRIPS, Math.floor((toY - min[1]) * stripsPerMm) + 1);
    steps[first] += covered / (after - first);
    steps[after] -= covered / (after - first);
    area += covered;
  }
  for (let strip = 1; strip < STRIPS; strip++) steps[strip] += steps[strip - 1];
  return { narrowest: 2 * Math.min(...Object.values(reaches)), area, areaByStrip: steps.subarray(0, STRIPS) };
}

function refuse(motion: Motion, move: number, tools: Record<number, Tool>): never {
  const line = `Line ${motion.lines[move]}`;
  const tool = motion.tools[move];
  if (tools[tool]) throw new InputError(`${line} tilts the tool, and only upright tools can be simulated.`);
  throw new InputError(
    tool === 0
      ? `${line} cuts before any tool is named.`
      : `${line} cuts with tool ${tool}, which is not described.`,
    'Give the shape and size of that cutter.',
  );
}
