import { brief } from '../../base/maths.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import type { Cutter } from '../../tooling/cutter.ts';
import { libraryOf } from '../../tooling/library.ts';
import { profileOf } from '../../tooling/profile.ts';
import { patternOf, postureOf, schema } from '../../toolpath/operations/finish-settings.ts';
import { POSTURES, type PostureName } from '../../toolpath/postures/index.ts';
import { bullNoseOf } from '../defaults.ts';
import type { Job } from '../schema.ts';
import { MAX_VARIANTS, type Variant } from './schema.ts';
import { type Finishing, finishingAt, settledVariant, variantOf } from './variants.ts';

/** These show most plainly what tilting gains. The table's others follow. */
const FIRST_POSTURES = ['inclined', 'multi-point', 'drop-tilt', 'principal-axis'];

/** Whether the cut could lean on this machine. */
export const mayLean = ({ machine }: Job, settings: Finishing): boolean =>
  rotariesOf(machine) !== undefined &&
  schema.safeParse({ ...settings, posture: 'lead', pattern: { kind: 'raster' } }).success;

/** A ball against postures that lean, the job's own first, at the job's spacing. */
function postureVariants(base: Extract<Finishing, { kind: 'finish' }>): Variant[] {
  const own = base.tool.cutter;
  const cutter = profileOf(own).flat > 0 ? own : bullNoseOf(own.diameter);
  const pattern = patternOf(base).isFromAbove ? undefined : 'raster';
  const leaning = [postureOf(base), ...FIRST_POSTURES, ...Object.keys(POSTURES)]
    .filter((name): name is PostureName => Object.hasOwn(POSTURES, name))
    .filter((name) => POSTURES[name].leans && !POSTURES[name].whyUnsuited?.(profileOf(cutter)));
  return [
    { cutter: { shape: 'ball', diameter: own.diameter }, posture: 'upright' },
    ...leaning.map((posture): Variant =>
      posture === postureOf(base) ? { cutter: own, posture } : { cutter, posture, pattern },
    ),
  ];
}

/** The library's other balls, the nearest in size first. */
function otherBalls(job: Job, own: Cutter): Cutter[] {
  const ratio = ({ diameter }: Cutter) => Math.max(diameter / own.diameter, own.diameter / diameter);
  return libraryOf(job)
    .map(({ cutter }) => cutter)
    .filter((cutter) => cutter.shape === 'ball' && (own.shape !== 'ball' || ratio(cutter) > 1))
    .toSorted((a, b) => ratio(a) - ratio(b) || b.diameter - a.diameter);
}

/** The job as it is, and then one thing changed at a time. */
function uprightVariants(job: Job, base: Finishing): Variant[] {
  const { cutter, pattern, angle = 0, stepover, scallop } = variantOf(base);
  const balls = otherBalls(job, cutter).map((ball) => ({ cutter: ball }));
  const patterns: Record<Finishing['kind'], Variant[]> = {
    finish: [
      pattern === 'raster' ? { pattern, angle: (angle + 90) % 180 } : { pattern: 'raster' },
      { pattern: 'constant-scallop' },
      { pattern: 'spiral' },
    ],
    'rotary-finish': [{ pattern: 'lengthwise' }, { pattern: 'helix' }],
    'five-axis-finish': [],
  };
  const half = (length?: number) => length && Math.max(0.005, Number(brief(length / 2, 2)));
  return [
    {},
    ...balls.slice(0, 1),
    ...patterns[base.kind],
    { stepover: half(stepover), scallop: half(scallop) },
    ...balls.slice(1),
  ];
}

/** Entries worth trying, the likeliest first, without those that are like one in `taken`. */
export function suggestedVariants(job: Job, cut: number, taken: readonly Variant[] = []): Variant[] {
  const base = finishingAt(job, cut);
  const keyOf = (variant: Variant) => JSON.stringify(settledVariant(job, cut, variant));
  const seen = new Set(taken.map(keyOf));
  const leaning = base.kind === 'finish' && mayLean(job, base) ? postureVariants(base) : [];
  // Each names its cutter and method, so it means the same after another entry has been put into the job.
  const { cutter, posture, pattern, angle } = variantOf(base);
  return [...leaning, ...uprightVariants(job, base)]
    .map((variant) => ({ cutter, posture, ...variant, pattern: variant.pattern ?? pattern }))
    .map((variant) => (variant.pattern === pattern ? { angle, ...variant } : variant))
    .filter((variant) => !seen.has(keyOf(variant)) && seen.add(keyOf(variant)));
}

export const usualVariants = (job: Job, cut: number): Variant[] =>
  suggestedVariants(job, cut).slice(0, MAX_VARIANTS);
