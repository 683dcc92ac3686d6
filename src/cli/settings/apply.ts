import { InputError } from '../../base/errors.ts';
import { parseJob } from '../../job/parse.ts';
import { cutsOn, underOverhangs } from '../../job/remount.ts';
import { type Job, stockSchema } from '../../job/schema.ts';
import { twoSided } from '../../job/sides.ts';
import { withTwoCutters } from '../../job/zones/two-cutters.ts';
import { type Machine, machineSchema } from '../../machine/settings.ts';
import { type Placement, placementSchema } from '../../models/placement.ts';
import type { TiltSettings } from '../../toolpath/lean/settings.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { changed } from './changed.ts';
import { cutOf, isFinishing, isRoughing, withNamedCuts, withRest } from './cuts.ts';
import { FINISH_FLAGS, type JobValues, PATTERN_FLAGS, ROUGH_FLAGS, TAB_FLAGS } from './flags.ts';
import { machineChangesOf } from './machine.ts';
import { clearanceOf } from './mounting.ts';
import { turningOf } from './turning.ts';

export const placementOf = (flags: JobValues, base = placementSchema.parse({})): Placement =>
  changed(base, { units: flags.units, scale: flags.scale, rotation: flags.rotate });

export const stockOf = (flags: JobValues, base = stockSchema.parse({})): Job['stock'] =>
  changed(base, { ...flags.stock, above: flags['stock-above'], roughed: flags['finish-only'] });

export const machineOf = (flags: JobValues, base = machineSchema.parse({})): Machine =>
  changed(changed(base, machineChangesOf(flags, base.kind)), {
    post: flags.post,
    units: flags['program-units'],
    arcs: flags['no-arcs'] && false,
  });

/** A job with the flags laid over its settings. A flag for a kind of cut sets every cut of that kind. */
export function applyFlags(job: Job, flags: JobValues): Job {
  const machine = machineOf(flags, job.machine);
  const suited = cutsOn(machine, job.operations);
  const named = withNamedCuts(flags.overhangs ? underOverhangs(suited) : suited, flags);
  const operations = (flags['two-sided'] ? twoSided(named, flags['two-sided']) : named).filter(
    (settings) => !(flags['finish-only'] && isRoughing(settings)),
  );
  if (operations.length === 0) {
    throw new InputError('The job only roughs, so --finish-only leaves nothing to cut.', 'Leave it out.');
  }
  const applied = parseJob(
    changed(job, {
      placement: placementOf(flags, job.placement),
      stock: stockOf(flags, job.stock),
      material: flags.material,
      origin: flags.origin,
      machine,
      turning: turningOf(flags, machine, job.turning),
      library: flags.library,
      fixtures: flags.fixture,
      clearance: clearanceOf(flags, job.clearance),
      safeHeight: flags['safe-height'],
      tolerance: flags.tolerance,
      operations: withRest(
        operations.map((settings) => cutOf(settings, flags)),
        flags,
      ),
    }),
  );
  const { 'two-cutters': pair, partner } = flags;
  return pair ? parseJob(withTwoCutters(applied, { pair, partner })) : applied;
}

const SETTINGS_OF_POSTURES: Record<string, keyof TiltSettings> = {
  lead: 'lead',
  'side-angle': 'side',
  'side-tilt': 'sideTilt',
  through: 'pointX',
  separation: 'separation',
  'hull-points': 'hullPoints',
  swing: 'swing',
  interpolate: 'interpolate',
  'one-way': 'oneWay',
};

/** A sentence for each flag that found nothing in the job to set. */
export function idleFlagsOf({ operations }: Job, flags: JobValues): string[] {
  const patterns = operations.flatMap((settings) => ('pattern' in settings ? [settings.pattern] : []));
  const roughs = operations.some(isRoughing);
  const leansBy = (setting: keyof TiltSettings) =>
    operations.some((cut) => 'posture' in cut && POSTURES[cut.posture].settings.includes(setting));
  const lack = (name: string) => {
    if (name in ROUGH_FLAGS) return !roughs && 'no roughing';
    if (name in SETTINGS_OF_POSTURES)
      return !leansBy(SETTINGS_OF_POSTURES[name]) && 'no posture that uses it';
    if (name === 'partner') return !flags['two-cutters'] && 'no --two-cutters';
    if (name in TAB_FLAGS) return !operations.some(({ kind }) => kind === 'cut-out') && 'no cut-out';
    if (name === 'pattern' && operations.some(isFinishing))
      return patterns.length === 0 && 'no cut with a pattern';
    if (name in FINISH_FLAGS) return !operations.some(isFinishing) && 'no finishing';
    const isForPatterns = name in PATTERN_FLAGS || (name === 'direction' && !roughs);
    return isForPatterns && !patterns.some((pattern) => name in pattern) && 'no pattern that uses it';
  };
  return Object.keys(flags)
    .filter(lack)
    .map((name) => `--${name} has no effect, because the job has ${lack(name)}.`);
}
