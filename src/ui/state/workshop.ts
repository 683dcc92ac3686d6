import { z } from 'zod';
import { isInputError } from '../../base/errors.ts';
import { parseJob } from '../../job/parse.ts';
import { type Job, jobSchema } from '../../job/schema.ts';
import { type Machine, machineSchema, settingApplies } from '../../machine/settings.ts';
import { settingsOfRouter } from '../../tooling/routers.ts';
import { ablePost, axesOf, onMachine } from './machine-change.ts';
import { isSame } from './paths.ts';

export const WORKSHOP_KEY = 'burin-workshop-1';

/** These are measured from one job's origin, or with one tool fitted. */
const OF_THE_JOB = ['kind', 'pivotX', 'pivotY', 'pivotZ', 'pivotLength', 'swingHeight'];

const someSettings = z
  .record(z.string(), z.unknown())
  .refine((given) => machineSchema.safeParse(given).success);
const someKind = machineSchema.shape.kind.unwrap().optional();

const workshopSchema = z.object({
  material: jobSchema.shape.material,
  /** The machine that was last set up, and the last with a fourth axis. */
  kind: someKind,
  turner: someKind,
  machine: someSettings.default({}),
  /** The settings of the rotary axes, for each kind of machine. */
  rotaries: z.record(z.string(), someSettings).default({}),
  library: jobSchema.shape.library,
});

/** What the user has said of their machine, material and cutters. It holds only what they changed. */
export type Workshop = z.infer<typeof workshopSchema>;

type Shelf = Pick<Storage, 'getItem' | 'setItem'>;

/** Keeps the workshop between visits. Where storage is forbidden or full, it lasts until the page closes. */
export function createWorkshopMemory(shelf: () => Shelf | undefined) {
  let workshop = workshopSchema.parse({});
  try {
    workshop = workshopSchema.parse(JSON.parse(shelf()?.getItem(WORKSHOP_KEY) ?? '{}'));
  } catch {
    // A damaged record is as good as none.
  }
  return {
    recall: () => workshop,
    keep(next: Workshop): void {
      if (next === workshop) return;
      workshop = next;
      try {
        shelf()?.setItem(WORKSHOP_KEY, JSON.stringify(next));
      } catch {
        // The copy in hand will do.
      }
    },
  };
}

/** A job file brings its own list of cutters, and a change to that one must not replace the user's. */
function withLibrary(workshop: Workshop, before: Job, after: Job): Workshop {
  const isTheirs = !workshop.library || isSame(workshop.library, before.library);
  return isTheirs && !isSame(after.library, before.library)
    ? { ...workshop, library: after.library }
    : workshop;
}

/** The workshop after the user has edited a job. */
export function learnt(workshop: Workshop, before: Job, after: Job): Workshop {
  const stocked = withLibrary(workshop, before, after);
  const known = after.material === before.material ? stocked : { ...stocked, material: after.material };
  const { kind, router } = after.machine;
  const names = Object.keys(machineSchema.shape) as (keyof Machine)[];
  const changed = names.filter((name) => after.machine[name] !== before.machine[name]);
  if (changed.length === 0) return known;
  const changes = (isRotary: boolean) =>
    Object.fromEntries(
      changed
        .filter((name) => !OF_THE_JOB.includes(name) && settingApplies('xyz', name) !== isRotary)
        .map((name) => [name, after.machine[name]]),
    );
  // A router's own controller is kept, and not one that stood in for it on this job.
  const brought = router && changed.includes('router') ? settingsOfRouter(router) : {};
  return {
    ...known,
    kind,
    turner: axesOf(kind) === 4 ? kind : known.turner,
    machine: { ...known.machine, ...changes(false), ...brought },
    rotaries: changed.includes('kind')
      ? known.rotaries
      : { ...known.rotaries, [kind]: { ...known.rotaries[kind], ...changes(true) } },
  };
}

/** A sample or a bare model, with as much of the workshop as suits it. A sample keeps its number of axes. */
export function inWorkshop(job: Job, workshop: Workshop, isBare: boolean): Job {
  const own = job.machine;
  const kind = (isBare ? workshop.kind : axesOf(own.kind) === 4 ? workshop.turner : undefined) ?? own.kind;
  const theirs = machineSchema.parse({ ...own, ...workshop.machine });
  const post = ablePost(theirs.post, kind);
  // A router whose controller cannot tilt is not the machine for five-axis work.
  const machine = post || axesOf(kind) < 5 ? { ...theirs, post: post ?? own.post } : own;
  try {
    const mounted = kind === own.kind ? job : parseJob(onMachine(job, kind));
    return parseJob({
      ...mounted,
      material: workshop.material ?? job.material,
      ...(workshop.library && { library: workshop.library }),
      machine: { ...machine, ...workshop.rotaries[kind], kind, units: theirs.units },
    });
  } catch (error) {
    if (isInputError(error)) return job;
    throw error;
  }
}
