import type { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import { type Entry, fields } from '../../base/fields.ts';
import { brief } from '../../base/maths.ts';
import { type Cutter, cutterSpec, describeCutter } from '../../tooling/cutter.ts';
import { libraryOf } from '../../tooling/library.ts';
import type { Tool } from '../../tooling/tool.ts';
import { postureOf } from '../../toolpath/operations/finish-settings.ts';
import { operationOf, type OperationSettings } from '../../toolpath/operations/index.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';
import { suitedCutter } from '../defaults.ts';
import type { Job } from '../schema.ts';
import type { Variant } from './schema.ts';

const KINDS = ['finish', 'rotary-finish', 'five-axis-finish'] as const;
export type Finishing = Extract<OperationSettings, { kind: (typeof KINDS)[number] }>;

const isFinishing = (settings: OperationSettings): settings is Finishing =>
  KINDS.some((kind) => kind === settings.kind);

/** The numbers of the cuts that can be compared. */
export const finishingCutsOf = ({ operations }: Job): number[] =>
  [...operations.keys()].filter((cut) => isFinishing(operations[cut]));

/** The last finishing cut that covers the part, rather than what others left. */
export function usualCutOf(job: Job): number | undefined {
  const cuts = finishingCutsOf(job);
  const isMain = (settings: OperationSettings) =>
    settings.kind !== 'finish' || (!settings.rest && settings.pattern.kind !== 'pencil');
  return cuts.findLast((cut) => isMain(job.operations[cut])) ?? cuts.at(-1);
}

export const NOTHING_TO_COMPARE = 'The job has no finishing cut to compare.';

export function finishingAt(job: Job, cut: number): Finishing {
  const settings = job.operations.at(cut);
  if (settings && isFinishing(settings)) return settings;
  const cuts = finishingCutsOf(job).map((index) => index + 1);
  throw cuts.length > 0
    ? new InputError(`Cut ${cut + 1} of the job is not a finishing cut.`, `Choose ${cuts.join(' or ')}.`)
    : new InputError(NOTHING_TO_COMPARE, 'Add one.');
}

export const patternsFor = ({ kind }: Finishing): Record<string, Entry & { schema: z.ZodObject }> =>
  kind === 'finish' ? PATTERNS : kind === 'rotary-finish' ? ROTARY_PATTERNS : {};

function toolFor(job: Job, { tool }: Finishing, { cutter, posture = 'upright' }: Variant): Tool {
  const wanted = cutter ?? suitedCutter(tool.cutter, posture);
  const isWanted = (other: Tool) => cutterSpec(other.cutter) === cutterSpec(wanted);
  // A cutter from the library brings its own holder. Any other goes in the job's.
  return isWanted(tool) ? tool : { ...tool, cutter: wanted, ...libraryOf(job).find(isWanted) };
}

function patternFor(base: Finishing, { pattern, angle }: Variant) {
  const own = 'pattern' in base ? base.pattern : undefined;
  const kind = pattern ?? own?.kind;
  if (kind === undefined && angle === undefined) return {};
  const table = patternsFor(base);
  if (!own || !kind || !(kind in table)) {
    throw new InputError(
      `"${operationOf(base).title(base)}" cannot follow ${kind ? `the pattern ${kind}` : 'an angle'}.`,
      own ? `Use one of ${Object.keys(table).join(', ')}.` : 'It lays out its own passes.',
    );
  }
  if (angle !== undefined && !('angle' in table[kind].schema.shape))
    throw new InputError(`The pattern ${kind} has no angle.`, 'Leave the angle out, or use a raster.');
  return { pattern: { ...(kind === own.kind && own), kind, ...(angle !== undefined && { angle }) } };
}

function postureFor(base: Finishing, { posture, lead }: Variant) {
  const name = posture ?? (base.kind === 'finish' ? base.posture : 'upright');
  if (lead !== undefined && !POSTURES[name].settings.includes('lead'))
    throw new InputError(`The posture ${name} has no lead.`, 'Leave the lead out, or choose another.');
  if (base.kind === 'finish')
    return { posture: name, ...(lead !== undefined && { tilt: { ...base.tilt, lead } }) };
  if (name === 'upright') return {};
  throw new InputError(`"${operationOf(base).title(base)}" has no posture to choose.`, 'Leave it out.');
}

/** A finishing cut as an entry changes it. What the entry leaves out stays as it is in the job. */
export function variedCut(job: Job, cut: number, variant: Variant): Finishing {
  const base = finishingAt(job, cut);
  const { stepover, scallop } = (variant.stepover ?? variant.scallop) === undefined ? base : variant;
  const { schema } = operationOf(base);
  const { data, error } = schema.safeParse({
    ...base,
    tool: toolFor(job, base, variant),
    ...patternFor(base, variant),
    ...postureFor(base, variant),
    stepover,
    scallop,
  });
  if (data) return data as Finishing;
  const [{ path, message }] = error.issues;
  throw new InputError(`${fields.get(schema.shape[String(path[0])])?.label ?? 'The cut'} ${message}.`);
}

export const variedJob = (job: Job, cut: number, variant: Variant): Job => ({
  ...job,
  operations: job.operations.with(cut, variedCut(job, cut, variant)),
});

/** What a cut really uses of all that an entry can set. */
export function variantOf(settings: Finishing): Variant & { cutter: Cutter } {
  const usual = operationOf(settings).automatic(settings);
  const { tool, scallop, stepover = scallop === undefined ? usual.stepover : undefined } = settings;
  const pattern = 'pattern' in settings ? settings.pattern : undefined;
  const posture = settings.kind === 'finish' ? postureOf(settings) : undefined;
  const hasLead = settings.kind === 'finish' && POSTURES[posture!].settings.includes('lead');
  return {
    cutter: tool.cutter,
    posture,
    pattern: pattern?.kind,
    angle: pattern && 'angle' in pattern ? pattern.angle : undefined,
    ...(pattern?.kind !== 'pencil' && { stepover, scallop }),
    lead: hasLead ? (settings.tilt?.lead ?? usual.lead) : undefined,
  };
}

/** The same for an entry, or what it asked for if that cannot be. */
export function settledVariant(job: Job, cut: number, variant: Variant): Variant {
  try {
    return variantOf(variedCut(job, cut, variant));
  } catch {
    return { cutter: finishingAt(job, cut).tool.cutter, ...variant };
  }
}

const PATTERN_LABELS = { ...PATTERNS, ...ROTARY_PATTERNS };

/** An entry in words: what names it, and then its other settings. */
export function describeVariant(variant: Variant): { title: string; details: string } {
  const { cutter, posture = 'upright', pattern, angle, stepover, scallop, lead } = variant;
  const tool = cutter && describeCutter(cutter);
  const passes = pattern && PATTERN_LABELS[pattern].label + (angle ? ` at ${brief(angle)}°` : '');
  const spacing = stepover ? `${brief(stepover, 4)} mm apart` : scallop && `for ${brief(scallop)} mm ridges`;
  const listed = (...parts: unknown[]) => parts.filter(Boolean).join(', ');
  const rest = listed(passes, spacing);
  if (posture === 'upright') return { title: tool ?? POSTURES.upright.label, details: rest };
  return {
    title: listed(POSTURES[posture].label, lead !== undefined && `${brief(lead)}° lead`),
    details: [tool, rest].filter(Boolean).join('. '),
  };
}
