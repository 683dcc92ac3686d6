import { InputError, isInputError } from '../../base/errors.ts';
import { memory } from '../../base/memory.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { SweptVolume } from '../../contact/swept.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import type { ProgramFile } from '../../machine/motion.ts';
import { readProgram } from '../../machine/read.ts';
import { sweepTools } from '../../simulate/swept.ts';
import { estimateTime } from '../../simulate/time.ts';
import type { Tool } from '../../tooling/tool.ts';
import type { Plan, Planner } from '../planner.ts';
import { toolNumbersOf, writeProgram } from '../program.ts';
import type { Job } from '../schema.ts';
import { layoutOf, type Setup } from '../setup.ts';
import type { Commission } from './commission.ts';
import { type Ground, groundOf, limitsOf, type Room, type Spot, touchesOf } from './ground.ts';

/** A job that has been planned, posted and read back. */
export interface Run {
  readonly job: Job;
  readonly plan: Plan;
  readonly files: readonly ProgramFile[];
  readonly minutes: number;
  sweep(): Promise<SweptVolume>;
}

/** A cutter that comes within this share of the ridge height touches. */
const SLACK = 0.25;

/** Where jobs are tried. */
export class Bench {
  readonly commission: Commission;
  readonly planner: Planner;
  /** Its progress is not shown, since the search tells its own. */
  readonly work: WorkOptions;
  /** Why the first job that could not be run was refused. */
  refusal?: Error;
  // The stock round a cut-out depends on the cutters, and the work origin moves with it.
  private readonly grounds = memory<Ground>(8);

  constructor(commission: Commission, planner: Planner, work: WorkOptions) {
    this.commission = commission;
    this.planner = planner;
    this.work = work;
  }

  groundOf(job: Job, count: number): Ground {
    const ground = this.grounds(JSON.stringify([layoutOf(job), count]), () =>
      groundOf(this.commission, this.planner.setUp(job), count),
    );
    if (ground.spots.length > 0) return ground;
    throw new InputError(
      'Nothing that is to be finished faces the cutter.',
      'Turn the model, or change the picked faces, boundary or depth limit.',
    );
  }

  touches(setup: Setup, tools: readonly Tool[], spots: readonly Spot[]): Promise<boolean[][]> {
    const { job, scallop } = this.commission;
    const { tree, turning } = setup;
    const room: Room = {
      ...limitsOf(this.commission, setup),
      tree: turning?.kept ?? tree,
      along: turning?.along,
      margin: rotariesOf(job.machine) ? undefined : job.clearance.margin,
      slack: SLACK * scallop + 2 * (tree.exact?.error ?? 0),
    };
    return touchesOf(room, tools, spots, this.work);
  }

  /** Gives nothing for a job that is refused, as one may be for its length or for the machine's limits. */
  async run(make: () => Job): Promise<Run | undefined> {
    try {
      const job = make();
      const plan = await this.planner.plan(job, this.work);
      const files = writeProgram(job, plan);
      const motion = readProgram(files, job.machine);
      const numbers = toolNumbersOf(job);
      const tools = Object.fromEntries(job.operations.map(({ tool }, index) => [numbers[index], tool]));
      const back = plan.underside && {
        ...plan.underside,
        files: [...files.keys()].filter((file) => files[file].isUnderside),
      };
      const { minutes } = estimateTime(motion, job.machine);
      return { job, plan, files, minutes, sweep: () => sweepTools({ motion, tools, back }, this.work) };
    } catch (error) {
      if (!isInputError(error)) throw error;
      this.refusal ??= error;
      return undefined;
    }
  }
}
