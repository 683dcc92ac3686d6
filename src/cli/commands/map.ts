import { InputError } from '../../base/errors.ts';
import { oneOf } from '../../base/fields.ts';
import { Planner } from '../../job/planner.ts';
import { gainOf } from '../../job/zones/gain.ts';
import { mapOf } from '../../job/zones/maps.ts';
import { MAPS } from '../../job/zones/names.ts';
import { twoCutsOf } from '../../job/zones/two-cutters.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { defineCommand, Exit } from '../command.ts';
import { setting, toggle } from '../flags.ts';
import { openJob } from '../open-job.ts';
import { JOB_FLAGS, PLACEMENT_FLAGS, STOCK_FLAGS } from '../settings/flags.ts';
import { asJson, print, say, warn } from '../terminal.ts';
import { withWork, workersFlag } from '../work.ts';

const { tool, partner, library, pattern, scallop, stepover, machine, post, tolerance } = JOB_FLAGS;

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

export const map = defineCommand({
  usage: 'burin map MODEL|JOB [--map NAME] [--gain]',
  help: 'Prints as JSON the shares of the surface that are convex, flat, saddle and concave, or that suit each of two cutters.',
  operands: [1, 1],
  flags: {
    map: setting(oneOf(MAPS).default('shape'), 'What to map.'),
    gain: toggle('Also plan and check the job with two cutters and with a ball alone, and compare them.'),
    ...{ tool, partner, library, pattern, scallop, stepover, machine, post, tolerance },
    'tilt-limit': JOB_FLAGS['tilt-limit'],
    ...PLACEMENT_FLAGS,
    ...STOCK_FLAGS,
    workers: workersFlag,
  },

  run([input], { map: name = 'shape', gain, partner, workers, ...flags }) {
    if (name === 'shape' && (gain || partner))
      throw new InputError(
        `${gain ? '--gain' : '--partner'} is for a map of two cutters.`,
        'Add --map flat-ball or --map bull-ball.',
      );
    return withWork(workers, async (work) => {
      const { job, model, warnings } = await openJob(input, flags, work);
      warnings.forEach(warn);
      const planner = new Planner(model);
      const pairing = name === 'shape' ? undefined : { pair: name, partner };
      const found = pairing && gain ? await gainOf(planner, job, pairing, work) : undefined;
      const { area, shares } = await mapOf(job, planner.setUp(job), name, partner, work);
      await print(
        asJson({
          map: name,
          cutters: pairing && twoCutsOf(job, pairing).map((cut) => cutterSpec(cut.tool.cutter)),
          area: rounded(area),
          shares: Object.fromEntries(Object.entries(shares).map(([key, share]) => [key, rounded(share)])),
          gain: found && { ...found, job: undefined },
        }),
      );
      if (found) say(found.advice);
      return Exit.done;
    });
  },
});
