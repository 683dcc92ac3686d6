import { InputError } from '../../base/errors.ts';
import { sizeOf } from '../../geometry/box.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import { mm } from '../../simulate/summary.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { libraryOf } from '../../tooling/library.ts';
import { isBallNose, profileOf } from '../../tooling/profile.ts';
import { ROUTERS } from '../../tooling/routers.ts';
import type { Tool } from '../../tooling/tool.ts';
import { asTurned } from '../defaults.ts';
import type { Job } from '../schema.ts';
import type { Setup } from '../setup.ts';
import { type Commission, flatWidthOf } from './commission.ts';
import { diameterOf } from './recipe.ts';

/** The cutters that suit the part and the machine, largest first. */
export interface Shelf {
  readonly finishers: readonly Tool[];
  readonly roughers: readonly Tool[];
  /** Those that were passed over as too large or too slender. */
  readonly tooLarge: readonly Tool[];
  readonly tooSlender: readonly Tool[];
  /** Those of the usual set that suit the part, but were passed over because nothing says that the machine takes them. */
  readonly untrusted: readonly Tool[];
  /** Those that were put aside because their cuts failed the check. */
  readonly failed: readonly Tool[];
}

/** What the collet and spindle of a light machine take, and those of a trim router. */
export const WIDEST = { light: 6.35, trim: 12.7 };
const LIGHT = 0.6;
/** A cutter is trusted to reach this many diameters down, and to cover a part this many across. */
const DEEPEST = 15;
const BROADEST = 150;
/** More of one shape than this are thinned out, since near sizes do much the same. */
const MOST_OF_A_SHAPE = 6;

export const isRound = ({ cutter }: Tool): boolean =>
  cutter.shape === 'taper' || isBallNose(profileOf(cutter));

export function widestOn({ machine: { router } }: Job): number {
  if (!router) return Infinity;
  return ROUTERS[router].stiffness < LIGHT ? WIDEST.light : WIDEST.trim;
}

function thinned(tools: readonly Tool[]): Tool[] {
  return tools.filter((tool) => {
    const alike = tools.filter(({ cutter }) => cutter.shape === tool.cutter.shape);
    const place = (index: number) => Math.floor((index * (MOST_OF_A_SHAPE - 1)) / (alike.length - 1));
    const index = alike.indexOf(tool);
    return alike.length <= MOST_OF_A_SHAPE || index === 0 || place(index) > place(index - 1);
  });
}

export function shelfOf(commission: Commission, { tree, turning }: Setup): Shelf {
  const { job, wishes } = commission;
  const [width, depth, height] = turning ? asTurned(sizeOf(tree.box)) : sizeOf(tree.box);
  const fitting = Math.min(widestOn(job), turning ? depth / 2 : Math.max(width, depth) / 2);
  const hasFiveAxes = !turning && rotariesOf(job.machine);
  // Most machines with fewer are hobby routers.
  const widest = job.library || hasFiveAxes ? fitting : Math.min(fitting, WIDEST.trim);
  const narrowest = Math.max(height / DEEPEST, Math.sqrt(width * depth) / BROADEST);
  const all = libraryOf(job)
    .filter(({ cutter }) => cutter.shape !== 'cone')
    .toSorted((a, b) => diameterOf(b) - diameterOf(a) || flatWidthOf(b) - flatWidthOf(a))
    .map((tool) => commission.mounted(tool));
  if (all.length === 0 && !wishes.finisher) {
    throw new InputError(
      'The library holds only V bits, which cannot finish a curved surface.',
      `Add a ball of about ${mm(Math.min(widest, 4 * narrowest))} to it.`,
    );
  }
  const tooLarge = all.filter((tool) => diameterOf(tool) > widest);
  const tooSlender = all.filter((tool) => diameterOf(tool) < Math.min(narrowest, widest));
  /** Where none of a kind suits, the one that comes nearest must do. */
  const suiting = (tools: readonly Tool[]): Tool[] => {
    const light = tools.filter((tool) => !tooLarge.includes(tool));
    const sound = light.filter((tool) => !tooSlender.includes(tool));
    if (sound.length > 0) return thinned(sound);
    return light.length > 0 ? light.slice(0, 1) : tools.slice(-1);
  };
  const [round, flat] = [all.filter(isRound), all.filter((tool) => !isRound(tool))].map(suiting);
  const suited = all.filter((tool) => round.includes(tool) || flat.includes(tool));
  const only = (tool?: Tool) => {
    const listed = tool && all.find(({ cutter }) => cutterSpec(cutter) === cutterSpec(tool.cutter));
    return tool && [listed ?? commission.mounted(tool)];
  };
  const finishers = only(wishes.finisher) ?? suited;
  const isUnused = (tool: Tool) => !wishes.finisher && !suited.includes(tool);
  return {
    finishers,
    roughers: only(wishes.rougher) ?? [flat, round, finishers].find((tools) => tools.length > 0)!,
    tooLarge: tooLarge.filter(isUnused),
    tooSlender: tooSlender.filter(isUnused),
    untrusted:
      wishes.finisher && wishes.rougher ? [] : tooLarge.filter((tool) => diameterOf(tool) <= fitting),
    failed: [],
  };
}

/** The shelf less some cutters, unless that changes nothing or leaves none to finish with. */
export function without(shelf: Shelf, specs: readonly string[]): Shelf | undefined {
  const isKept = ({ cutter }: Tool) => !specs.includes(cutterSpec(cutter));
  const [finishers, roughers] = [shelf.finishers.filter(isKept), shelf.roughers.filter(isKept)];
  const failed = [...new Set([...shelf.finishers, ...shelf.roughers])].filter((tool) => !isKept(tool));
  if (failed.length === 0 || finishers.length === 0) return undefined;
  return {
    ...shelf,
    finishers,
    roughers: roughers.length > 0 ? roughers : finishers,
    failed: [...shelf.failed, ...failed],
  };
}
