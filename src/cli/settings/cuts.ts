import type { z } from 'zod';
import { InputError } from '../../base/errors.ts';
import type { Cutter } from '../../tooling/cutter.ts';
import type { Tool } from '../../tooling/tool.ts';
import { tiltSchema } from '../../toolpath/lean/settings.ts';
import { operationOf, OPERATIONS, type OperationSettings } from '../../toolpath/operations/index.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';
import { USUAL_SIDES } from '../../toolpath/rotary/patterns/sides.ts';
import { changed } from './changed.ts';
import type { JobValues } from './flags.ts';
import { toolOf } from './mounting.ts';

type Kind = OperationSettings['kind'];
type Finishing = Extract<OperationSettings, { kind: 'finish' }>;
type Changes = Record<string, unknown>;

export function tiltOf(flags: JobValues, base?: Finishing['tilt']): Finishing['tilt'] {
  const { solver, smoothing, separation, swing, interpolate } = flags;
  const given = {
    limit: flags['tilt-limit'],
    solver,
    smoothing,
    lead: flags.lead,
    side: flags['side-angle'],
    sideTilt: flags['side-tilt'],
    holdLead: flags['hold-lead'],
    ...{ separation, swing, interpolate },
    hullPoints: flags['hull-points'],
    oneWay: flags['one-way'],
    ...flags.through,
    centreFlat: flags['no-centre-flat'] && false,
  };
  return Object.values(given).some((value) => value !== undefined)
    ? changed(base ?? tiltSchema.parse({}), given)
    : base;
}

export function checkOneSpacing({ stepover, scallop }: JobValues): void {
  if (stepover !== undefined && scallop !== undefined)
    throw new InputError('--stepover and --scallop both set the spacing of the passes.', 'Give only one.');
}

function patternOf(flags: JobValues, base: { kind: string }, isRotary: boolean) {
  const table: Record<string, { schema: z.ZodObject }> = isRotary ? ROTARY_PATTERNS : PATTERNS;
  const { pattern: kind = flags.sides ? 'sides' : base.kind } = flags;
  if (!(kind in table)) {
    throw new InputError(
      isRotary
        ? `The pattern ${kind} is for stock that lies on a table, and this machine turns it.`
        : `The pattern ${kind} needs a machine that turns the stock on a fourth axis.`,
      `${isRotary ? 'Use' : 'Add --machine xyza, or use'} one of ${Object.keys(table).join(', ')}.`,
    );
  }
  const { schema } = table[kind];
  const named = { ...flags, count: flags.sides, firstAngle: flags['first-side'] };
  const given = Object.entries(named).filter(([name, value]) => name in schema.shape && value !== undefined);
  return schema.parse({ ...(kind === base.kind ? base : { kind }), ...Object.fromEntries(given) });
}

const selectionOf = (faces?: number[], bodies?: number[]) =>
  (faces ?? bodies) && { faces: faces ?? [], bodies: bodies ?? [], regions: [] };

export const isRoughing = ({ kind }: OperationSettings): boolean =>
  kind === 'rough' || kind === 'rotary-rough' || kind === 'five-axis-rough';

export const isFinishing = (settings: OperationSettings): boolean =>
  'pattern' in settings || settings.kind === 'five-axis-finish';

/** What the flags ask of a cut, whether or not it has such settings. */
function changesTo(base: OperationSettings, flags: JobValues): Changes {
  const { boundary, depth, approach, direction, stepdown, entry } = flags;
  const feeds = {
    cut: flags.feed,
    plunge: flags['plunge-feed'],
    spindle: flags.spindle,
    flutes: flags.flutes,
  };
  const common = {
    tool: toolOf(flags, base.tool),
    feeds: changed(base.feeds, feeds),
    entryAngle: flags['entry-angle'],
    ...{ boundary, depth, approach, direction, stepdown, entry },
  };
  if (isRoughing(base)) {
    return {
      ...common,
      tool: toolOf(flags, base.tool, flags['rough-tool']),
      feeds: changed(common.feeds, { cut: flags['rough-feed'] }),
      stepover: flags['rough-stepover'],
      allowance: flags.allowance,
      sides:
        flags.sides ??
        (flags.pattern === 'sides' && !('sides' in base && base.sides) ? USUAL_SIDES : undefined),
      firstAngle: flags['first-side'],
    };
  }
  if (base.kind === 'cut-out') {
    const count = flags.tabs;
    const tabs = changed(base.tabs, { count, width: flags['tab-width'], height: flags['tab-height'] });
    return { ...common, tabs: count === undefined ? tabs : { ...tabs, places: undefined } };
  }
  if (!isFinishing(base)) return common;
  return {
    ...common,
    // These are meant for the roughing, so rotary finishing has no cause to refuse them.
    ...(base.kind === 'rotary-finish' && {
      stepdown: undefined,
      entryAngle: undefined,
      direction: undefined,
    }),
    tool: toolOf(flags, base.tool, flags.tool),
    pattern: 'pattern' in base ? patternOf(flags, base.pattern, base.kind === 'rotary-finish') : undefined,
    stepover: flags.stepover,
    scallop: flags.scallop,
    posture: flags.posture === 'upright' && !('posture' in base) ? undefined : flags.posture,
    tilt: tiltOf(flags, 'tilt' in base ? base.tilt : undefined),
    only: selectionOf(flags.faces, flags.bodies),
    avoid: selectionOf(flags['avoid-faces'], flags['avoid-bodies']),
    zone: flags.zone,
    deepestCut: flags['deepest-cut'],
  };
}

/** A cut with the flags laid over it. A rotary cut refuses a flag that it would have to ignore. */
export function cutOf(base: OperationSettings, flags: JobValues): OperationSettings {
  const { schema, isRotary, title } = operationOf(base);
  const given = Object.entries(changesTo(base, flags)).filter(([, value]) => value !== undefined);
  const [lacking] = given.find(([name]) => !(name in schema.shape)) ?? [];
  if (isRotary && lacking) {
    const name = { only: 'picked faces', avoid: 'faces to avoid' }[lacking] ?? `setting for ${lacking}`;
    throw new InputError(`"${title(base)}" has no ${name}.`, 'Leave that option out on a rotary axis.');
  }
  // Either way of spacing the passes replaces the other.
  const isRespaced = isFinishing(base) && (flags.stepover ?? flags.scallop) !== undefined;
  return {
    ...base,
    ...(isRespaced && { stepover: undefined, scallop: undefined }),
    ...Object.fromEntries(given.filter(([name]) => name in schema.shape)),
  };
}

const ORDER = Object.keys(OPERATIONS);

/** Adds the cuts that flags name, each in its usual place. One of a kind that is there already gets the cutter. */
export function withNamedCuts(
  operations: readonly OperationSettings[],
  flags: JobValues,
): OperationSettings[] {
  const named: [Kind, Cutter | undefined][] = [
    ['pocket', flags.pocket],
    ['v-carve', flags['v-carve']],
    ['drill', flags.drill],
    ['cut-out', flags['cut-out']],
  ];
  return named.reduce(
    (cuts, [kind, cutter]) => {
      if (!cutter) return cuts;
      const own = cuts.findIndex((settings) => settings.kind === kind);
      if (own >= 0) return cuts.with(own, { ...cuts[own], tool: { ...cuts[own].tool, cutter } });
      return withCut(cuts, { kind, tool: { cutter } });
    },
    [...operations],
  );
}

/** Rest finishing has a cutter and spacing of its own, so it is added after the flags have set the others. */
export function withRest(operations: OperationSettings[], flags: JobValues): OperationSettings[] {
  if (!flags.rest) return operations;
  const { boundary, depth } = flags;
  const [tool, feeds] = [toolOf(flags, { cutter: flags.rest }), { spindle: flags.spindle }];
  return withCut(operations, { kind: 'finish', tool, feeds, rest: true, boundary, depth });
}

function withCut(
  cuts: OperationSettings[],
  input: Changes & { kind: Kind; tool: Tool },
): OperationSettings[] {
  const { label, schema } = OPERATIONS[input.kind];
  const { data, error } = schema.safeParse(input);
  if (!data) throw new InputError(`The cutter for "${label}" ${error.issues[0].message}.`);
  const index = cuts.findLastIndex(({ kind }) => ORDER.indexOf(kind) <= ORDER.indexOf(input.kind));
  return cuts.toSpliced(index + 1, 0, data);
}
