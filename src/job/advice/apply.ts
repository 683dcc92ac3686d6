import { brief } from '../../base/maths.ts';
import { canLean } from '../../contact/tilt.ts';
import { profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { STEEP_TILT_LIMIT, tiltSchema } from '../../toolpath/lean/settings.ts';
import { patternOf, postureOf, schema } from '../../toolpath/operations/finish-settings.ts';
import type { OperationSettings } from '../../toolpath/operations/index.ts';
import type { Job } from '../schema.ts';
import { undersideCount } from '../sides.ts';

export type Advised = Extract<OperationSettings, { kind: 'finish' | 'five-axis-finish' }>;
export type Finishing = Extract<Advised, { kind: 'finish' }>;

export function isAdvised({ operations }: Job, cut: number): boolean {
  const settings = operations[cut] as OperationSettings | undefined;
  if (cut < undersideCount(operations)) return false;
  return settings?.kind === 'five-axis-finish' || (settings?.kind === 'finish' && !settings.approach?.tilt);
}

/** Whether the cut is of a kind that could lean. */
export const mayLean = (settings: Advised): boolean =>
  settings.kind !== 'finish' ||
  schema.safeParse({ ...settings, posture: 'least-lean', pattern: { kind: 'raster' } }).success;

/** The cut with another tool, and a posture that suits it. A step-over keeps its share of the diameter. */
export function withTool(settings: Advised, tool: Tool, mustLean: boolean): Advised {
  const scale = tool.cutter.diameter / settings.tool.cutter.diameter;
  const stepover = settings.stepover && Number(brief(scale * settings.stepover, 2));
  const next = { ...settings, tool, stepover };
  if (next.kind !== 'finish') return next;
  if (!mustLean) return { ...next, posture: postureOf(next) };
  // A ball is leant by collision avoidance, which keeps to the cut's tilt limit.
  if (!canLean(profileOf(tool.cutter)))
    return { ...next, posture: 'upright', tilt: tiltSchema.parse({ limit: STEEP_TILT_LIMIT, ...next.tilt }) };
  // No other posture looks for the lean that the advice counted on.
  return { ...(patternOf(next).isFromAbove ? next : withAngle(next, 0)), posture: 'least-lean' };
}

/** The cut as a raster at an angle, in degrees. */
export const withAngle = (settings: Finishing, angle: number): Finishing => ({
  ...settings,
  pattern: { kind: 'raster', angle },
});

export const withRidge = (settings: Finishing, scallop: number): Finishing => ({
  ...settings,
  stepover: undefined,
  scallop,
});
