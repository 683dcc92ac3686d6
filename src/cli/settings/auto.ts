import { InputError } from '../../base/errors.ts';
import type { Wishes } from '../../job/auto/commission.ts';
import { toolNumbersOf } from '../../job/program.ts';
import type { Job } from '../../job/schema.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import { cutOf } from './cuts.ts';
import { FINISH_FLAGS, type JobValues, PATTERN_FLAGS } from './flags.ts';

/** The finishing flags that say what is wanted. The others say how, which is the planner's to choose. */
const WANTS = [
  'tool',
  'scallop',
  'tilt-limit',
  'faces',
  'bodies',
  'avoid-faces',
  'avoid-bodies',
  'deepest-cut',
];

export function refuseChoices(flags: JobValues): void {
  const given = Object.keys(flags);
  const choice = given.find(
    (name) => name === 'rest' || name in PATTERN_FLAGS || (name in FINISH_FLAGS && !WANTS.includes(name)),
  );
  if (choice) {
    throw new InputError(
      `--${choice} sets something that --auto chooses.`,
      choice === 'stepover'
        ? 'Give the finish as --scallop.'
        : 'Leave one out, or plan with --save-job and then change the job.',
    );
  }
  const sideways = given.find((name) => name === 'overhangs' || name === 'approach');
  if (sideways)
    throw new InputError(
      `--auto plans cuts from above, so it cannot go with --${sideways}.`,
      'Leave one out.',
    );
}

export function wishesOf(flags: JobValues): Wishes {
  const { scallop, tool, 'rough-tool': rougher, ...others } = flags;
  return {
    scallop,
    finisher: tool && { cutter: tool },
    rougher: rougher && { cutter: rougher },
    dress: (settings) => cutOf(settings, others),
  };
}

/** What a report says of a job whose cuts were chosen for it. */
export function reportOn(job: Job): object | undefined {
  if (!job.plan) return undefined;
  const { scallop, reasons, warnings, rasterMinutes } = job.plan;
  const numbers = toolNumbersOf(job);
  const cuts = job.operations.map((settings, index) => ({
    title: operationOf(settings).title(settings),
    tool: numbers[index],
    cutter: cutterSpec(settings.tool.cutter),
  }));
  return { scallop, reasons, warnings, rasterMinutes, cuts };
}
