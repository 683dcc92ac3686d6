import { InputError } from '../base/errors.ts';
import { atan2, DEGREE } from '../base/maths.ts';
import type { Vec2 } from '../geometry/box.ts';
import { planDistance, pointAt } from '../geometry/polyline.ts';
import { minus } from '../geometry/vector.ts';
import { predictStrip, type StripPrediction } from '../job/strip.ts';
import { automatic } from '../toolpath/operations/finish-settings.ts';
import { Move, type Toolpath } from '../toolpath/toolpath.ts';
import type { Consultant } from './consultant.ts';

export interface StripQuestion {
  readonly cut: number;
  /** The way across the part in X and Y, from 0 to 1. */
  readonly shares: readonly number[];
}

/** The direction in plan, in degrees, of the pass that comes nearest to a place. */
function feedNear({ tips, moves }: Toolpath, place: Vec2): number {
  let [nearest, angle] = [Infinity, 0];
  for (let move = 1; move < moves.length; move++) {
    const tip = pointAt(tips, move);
    const away = planDistance(tip, [...place, 0]);
    if (moves[move] !== Move.cut || away >= nearest) continue;
    const [x, y] = minus(tip, pointAt(tips, move - 1));
    [nearest, angle] = [away, atan2(y, x) / DEGREE];
  }
  return angle;
}

export const strip: Consultant<StripQuestion, StripPrediction> = async (
  { cut, shares },
  { job, planner, work },
) => {
  const settings = job.operations[cut];
  if (settings?.kind !== 'finish') throw new InputError('Only a finishing cut has a strip.');
  const { setup, paths } = await planner.plan(job, work);
  const { min, max } = setup.tree.box;
  const at: Vec2 = [min[0] + shares[0] * (max[0] - min[0]), min[1] + shares[1] * (max[1] - min[1])];
  const { tool, posture, tilt, scallop, stepover = automatic(settings).stepover } = settings;
  const spacing = scallop === undefined ? { stepover } : { scallop };
  return predictStrip(setup.tree, {
    cutter: tool.cutter,
    posture,
    tilt,
    spacing,
    at,
    angle: feedNear(paths[cut], at),
  });
};
