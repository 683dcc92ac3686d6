import { z } from 'zod';
import { adviseCutter, type CutterAdvice } from '../../job/advice/cutter.ts';
import { adviseDirection, type DirectionAdvice } from '../../job/advice/direction.ts';
import { cutterSummary, describeSteps, directionSummary } from '../../job/advice/wording.ts';
import { Planner } from '../../job/planner.ts';
import { MAX_OPERATIONS } from '../../job/schema.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { defineCommand, Exit } from '../command.ts';
import { setting, wholeNumber } from '../flags.ts';
import { openJob } from '../open-job.ts';
import { JOB_FLAGS, PLACEMENT_FLAGS } from '../settings/flags.ts';
import { asJson, print, say, warn } from '../terminal.ts';
import { withWork, workersFlag } from '../work.ts';

const { library, tool, holder, posture, scallop, tolerance, machine, origin, fixture } = JOB_FLAGS;
const topic = z.enum(['cutter', 'direction'], { error: 'must be cutter or direction' });

function cutterFigures(advice: CutterAdvice) {
  const { trials, best, corner, ridge, limit } = advice;
  const tried = trials.map(({ tool: { cutter }, reachesAll, missed, mustLean, why, at }) => ({
    tool: cutterSpec(cutter),
    reachesAll,
    missed,
    mustLean,
    why,
    at,
  }));
  const { tool: spec, reachesAll } = tried[best];
  return { summary: cutterSummary(advice), best: spec, reachesAll, ridge, limit, corner, tried };
}

const directionFigures = (advice: DirectionAdvice) => ({
  summary: `${directionSummary(advice)} ${describeSteps(advice.best)}`,
  best: advice.best.angle,
  shortest: advice.shortest.angle,
  ridge: advice.ridge,
  tried: advice.directions,
});

export const advise = defineCommand({
  usage: 'burin advise MODEL|JOB [options]',
  help: 'Prints as JSON the largest cutter that reaches everything, and the best direction for the passes.',
  operands: [1, 1],
  flags: {
    about: setting(topic, 'Answer only one of the two questions.'),
    cut: wholeNumber(
      1,
      MAX_OPERATIONS,
      'Which cut of the job, counted from 1. Default: the first that finishes.',
    ),
    ...{
      library,
      tool,
      holder,
      posture,
      'tilt-limit': JOB_FLAGS['tilt-limit'],
      scallop,
      tolerance,
      machine,
      origin,
      fixture,
    },
    ...PLACEMENT_FLAGS,
    workers: workersFlag,
  },

  run: ([input], { about, cut, workers, ...flags }) =>
    withWork(workers, async (work) => {
      const { job, model, warnings } = await openJob(input, flags, work);
      warnings.forEach(warn);
      const asked = [job, new Planner(model).setUp(job), { ...work, cut: cut && cut - 1 }] as const;
      const cutter = about === 'direction' ? undefined : await adviseCutter(...asked);
      const hasDirection = !cutter || (!about && job.operations[cutter.cut].kind === 'finish');
      const figures = {
        cutter: cutter && cutterFigures(cutter),
        direction: hasDirection ? directionFigures(await adviseDirection(...asked)) : undefined,
      };
      await print(asJson(figures));
      for (const answer of Object.values(figures)) if (answer) say(answer.summary);
      return Exit.done;
    }),
});
