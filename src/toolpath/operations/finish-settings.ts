import { z } from 'zod';
import { between, field, oneOf } from '../../base/fields.ts';
import { brief, clamp } from '../../base/maths.ts';
import { feedsSchema } from '../../tooling/feeds.ts';
import { profileOf } from '../../tooling/profile.ts';
import { toolSchema } from '../../tooling/tool.ts';
import { boundarySchema } from '../boundary.ts';
import { approachSchema } from '../indexed.ts';
import { tiltSchema, USUAL_LEAD, USUAL_TILT_LIMIT } from '../lean/settings.ts';
import { PATTERNS, patternSchema } from '../patterns/index.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { POSTURES, type PostureName } from '../postures/index.ts';
import { stripWidth } from '../scallop.ts';
import { selectionSchema } from '../selection.ts';
import { splitOf, zoneOf, zoneSchema } from '../zones/index.ts';
import { depthField } from './operation.ts';

export const patternOf = (settings: { pattern: z.infer<typeof patternSchema> }): Pattern =>
  PATTERNS[settings.pattern.kind];

const FROM_ABOVE = Object.entries<Pattern>(PATTERNS).flatMap(([name, { isFromAbove }]) =>
  isFromAbove ? [name] : [],
);

export const schema = z
  .strictObject({
    kind: z.literal('finish'),
    tool: toolSchema,
    feeds: feedsSchema.default({}),
    pattern: patternSchema.prefault({ kind: 'raster' }),
    posture: field(oneOf(POSTURES).default('upright'), {
      label: 'Posture',
      help: 'How the cutter rests on the part.',
      advanced: true,
    }),
    tilt: tiltSchema.optional(),
    stepover: field(between(0.005, 200, 'mm').optional(), {
      label: 'Step-over',
      help: 'The distance between passes. Smaller is smoother and slower.',
      unit: 'mm',
    }),
    scallop: field(between(0.0005, 10, 'mm').optional(), {
      label: 'Ridge height',
      help: 'Passes are spaced to leave ridges (scallops) no higher than this.',
      unit: 'mm',
    }),
    rest: field(z.boolean({ error: 'must be true or false' }).optional(), {
      label: 'Only what is left',
      help: 'Rest finishing: a smaller cutter goes only where the cuts before it left material.',
    }),
    leastRest: field(between(0.005, 10, 'mm').optional(), {
      label: 'Least worth cutting',
      help: 'Rest finishing passes over material thinner than this.',
      unit: 'mm',
      advanced: true,
    }),
    zone: field(zoneSchema.optional(), {
      label: 'Zone',
      help: 'Keeps the cut to part of the model.',
      advanced: true,
    }),
    boundary: boundarySchema.optional(),
    only: selectionSchema.optional(),
    avoid: selectionSchema.optional(),
    depth: depthField,
    deepestCut: field(between(0.1, 10_000, 'mm').optional(), {
      label: 'Deepest cut',
      help: 'Places where the cutter would be buried deeper than this in unroughed stock are left out.',
      unit: 'mm',
      advanced: true,
    }),
    approach: approachSchema.optional(),
  })
  .refine(({ stepover, scallop }) => stepover === undefined || scallop === undefined, {
    path: ['scallop'],
    error: 'cannot be given together with a step-over',
  })
  .refine((settings) => !POSTURES[settings.posture].leans || patternOf(settings).isFromAbove, {
    path: ['posture'],
    error: `must be upright for this pattern. A cutter that leans can follow ${FROM_ABOVE.join(', ')}`,
  })
  .refine(({ posture, approach }) => !POSTURES[posture].leans || !approach, {
    path: ['posture'],
    error: 'must be upright in a cut from an indexed direction',
  })
  .refine((settings) => !zoneOf(settings).isUpright || !POSTURES[settings.posture].leans, {
    path: ['zone', 'kind'],
    error: 'needs an upright cutter',
  })
  .refine(({ rest, posture, approach }) => !rest || !(POSTURES[posture].leans || approach?.tilt), {
    path: ['rest'],
    error: 'cannot be chosen for a cut that tilts',
  });

export type Settings = z.infer<typeof schema>;

export const whyUnsuited = ({ posture, tool }: Settings) =>
  POSTURES[posture].whyUnsuited?.(profileOf(tool.cutter));
export const postureOf = (settings: Settings): PostureName =>
  whyUnsuited(settings) ? 'upright' : settings.posture;

/** Above the ridges that ordinary finishing leaves, so that they are not all gone over again. */
export const USUAL_LEAST_REST = 0.05;

export function automatic(settings: Settings) {
  const profile = profileOf(settings.tool.cutter);
  // A tenth of the diameter; less for a point or taper, and more for a flat bottom that lies on the part.
  const tenth = profile.radius / 5;
  const upright = clamp(stripWidth(profile, profile.radius / 200, 0), Math.min(0.15, tenth), tenth);
  const stepover = POSTURES[postureOf(settings)].leans ? Math.max(upright, profile.flat) : upright;
  return {
    stepover: Number(brief(stepover, 2)),
    limit: USUAL_TILT_LIMIT,
    smoothing: profile.radius / 2,
    lead: USUAL_LEAD,
    side: 0,
    ...POSTURES[postureOf(settings)].usual,
    leastRest: USUAL_LEAST_REST,
    deepestCut: Math.max(6, 4 * profile.radius),
  };
}

export const titleOf = (settings: Settings): string =>
  `${patternOf(settings).label} ${settings.rest ? 'rest ' : ''}finishing${zoneOf(settings).title(splitOf(settings))}${postureOf(settings) === 'upright' ? '' : ', tilted'}`;
