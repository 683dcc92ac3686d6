import { brief } from '../../base/maths.ts';
import type { Vec2 } from '../../geometry/box.ts';
import { Planner } from '../../job/planner.ts';
import { predictStrip, STRIP_POSTURES } from '../../job/strip.ts';
import { defineCommand, Exit, required } from '../command.ts';
import { numbersOf } from '../flags.ts';
import { openJob } from '../open-job.ts';
import { checkOneSpacing, tiltOf } from '../settings/cuts.ts';
import {
  CUTTER_FORMS,
  cutterFlag,
  JOB_FLAGS,
  PLACEMENT_FLAGS,
  postureFlag,
  TILT_FLAGS,
} from '../settings/flags.ts';
import { asJson, print, say, warn } from '../terminal.ts';
import { withWork } from '../work.ts';

const USUAL_POSTURE = 'third-order';
const { stepover, scallop, angle } = JOB_FLAGS;

export const strip = defineCommand({
  usage: 'burin strip MODEL|JOB --tool SPEC [--posture P] [--at X,Y]',
  help: 'Predicts the section of the strip that a tilted cutter leaves at one place, and prints it as JSON.',
  operands: [1, 1],
  flags: {
    tool: cutterFlag(`The cutter. ${CUTTER_FORMS}`),
    posture: { ...postureFlag, help: `One of ${STRIP_POSTURES.join(', ')}. Default: ${USUAL_POSTURE}.` },
    at: {
      value: 'X,Y',
      help: 'The place, in model coordinates and millimetres. Default: the middle.',
      read(text: string, name: string): Vec2 {
        const [x, y] = numbersOf(text, /[,:]/, 'X,Y', name);
        return [x, y];
      },
    },
    ...{ angle, stepover, scallop },
    ...TILT_FLAGS,
    ...PLACEMENT_FLAGS,
  },

  run([input], flags) {
    const cutter = required(flags.tool, 'cutter', '--tool SPEC, such as --tool bull:16:3');
    const { posture = USUAL_POSTURE, angle = 0, stepover, scallop } = flags;
    checkOneSpacing(flags);
    return withWork(1, async (work) => {
      const { units, scale, rotate } = flags;
      const { job, model, warnings } = await openJob(input, { units, scale, rotate, origin: 'model' }, work);
      warnings.forEach(warn);
      const { tree } = new Planner(model).setUp(job);
      const { min, max } = tree.box;
      const { at = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2] } = flags;
      const spacing = scallop !== undefined ? { scallop } : stepover !== undefined ? { stepover } : undefined;
      const found = predictStrip(tree, { cutter, posture, tilt: tiltOf(flags), spacing, at, angle });
      if (found.isDoubtful) warn('The mesh is too coarse or too detailed here to estimate its curvature.');
      await print(asJson(found));
      say(`The strip is ${brief(found.width)} mm wide at a ridge of ${brief(found.ridge)} mm.`);
      return Exit.done;
    });
  },
});
