import { brief } from '../../base/maths.ts';
import { defineTask, runStage } from '../../base/work.ts';
import { sizeOf } from '../../geometry/box.ts';
import { lengthOf } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { Avoider } from '../avoid/avoider.ts';
import { HEAVY_CUT, StandingGuard } from '../avoid/standing.ts';
import { uncutRemark } from '../avoid/uncut.ts';
import { type Avoided, avoidUpright, gathered } from '../avoid/upright.ts';
import { withoutDeepCuts } from '../deep-cuts.ts';
import { aboveTable, tipLimitOf } from '../indexed.ts';
import { linkLeaning } from '../lean/link.ts';
import { PickGuard } from '../picked.ts';
import { POSTURES } from '../postures/index.ts';
import { restAreaOf } from '../rest.ts';
import { isEmpty } from '../selection.ts';
import type { Guide, Pass, Site } from '../site.ts';
import { ToolpathBuilder } from '../toolpath.ts';
import { splitOf, zoneOf } from '../zones/index.ts';
import { within } from '../zones/zone.ts';
import {
  automatic,
  patternOf,
  schema,
  type Settings,
  titleOf,
  USUAL_LEAST_REST,
  whyUnsuited,
} from './finish-settings.ts';
import { siteOf } from './finish-site.ts';
import { linkUpright } from './link-upright.ts';
import type { Operation, PlanOptions, Workpiece } from './operation.ts';

function whyEmpty(settings: Settings): string {
  if (settings.rest) return 'The cuts before it left nothing that this cutter can reach.';
  if (!isEmpty(settings.only) || !isEmpty(settings.avoid))
    return `The cutter cannot touch the picked faces from this direction${isEmpty(settings.avoid) ? '' : ' without touching those to avoid'}. Pick others, or turn the model.`;
  const inZone = zoneOf(settings).whyEmpty?.(splitOf(settings));
  if (inZone) return inZone;
  if (settings.boundary) return 'There is nothing for it inside its boundary.';
  return patternOf(settings).whyEmpty ?? 'The cutter cannot touch the model from above.';
}

export const finish: Operation<typeof schema> = {
  label: 'Finishing',
  help: 'Follows the surface closely to leave the final shape.',
  schema,
  finishes: true,
  title: titleOf,
  automatic,
  looksBack: (settings) => Boolean(settings.rest || zoneOf(settings).looksBack),
  whyEmpty,

  async plan(workpiece, settings, options) {
    const { tree, earlier } = workpiece;
    let site = siteOf(workpiece, settings);
    const [width, depth] = sizeOf(site.region);
    if (width <= 0 || depth <= 0) return new ToolpathBuilder().build();
    const { rest, leastRest = USUAL_LEAST_REST } = settings;
    if (rest) site = { ...site, rest: await restAreaOf(tree, site, earlier, leastRest, options) };
    const zone = await zoneOf(settings).extent?.(workpiece, site, splitOf(settings), options);
    if (zone?.outline?.length === 0) return new ToolpathBuilder().build();
    if (zone) site = within(site, zone);
    const unsuited = whyUnsuited(settings);
    if (unsuited)
      options.onRemark?.({ message: unsuited, remedy: 'Use a bull-nose or flat cutter to tilt.' });
    if (site.leaning?.limit === 0) {
      options.onRemark?.({
        message: 'The tilt limit is 0°, so the cutter stays upright.',
        remedy: "Raise it, and check the machine's limits.",
      });
    }
    for (const remark of POSTURES[site.posture].remarksOn?.(tree, site) ?? []) options.onRemark?.(remark);
    const pattern = patternOf(settings);
    const batches = inBatches(await pattern.guides(tree, site, settings.pattern, options), site);
    const title = titleOf(settings);
    const followed = gathered(
      await runStage(options, title, followTask, { tree, site }, batches, ({ passes }) =>
        options.onPasses?.(passes.map(({ tips }) => tips)),
      ),
    );
    const standing = standingGuardOf(workpiece, site, settings);
    const clearOfStock = (all: Pass[]) => (standing ? all.flatMap((pass) => standing.trimmed(pass)) : all);
    const found =
      standing && workpiece.isHindered
        ? clearOfStock(followed.passes)
        : unburied(workpiece, settings, followed.passes, options);
    const avoided = site.leaning
      ? undefined
      : await avoidUpright(tree, site, overTable(workpiece, site, found), options);
    // Tilting clear of one thing can lean the cutter into stock.
    const passes = avoided ? clearOfStock(avoided.passes) : found;
    const { uncut } = avoided ?? followed;
    const buried = standing?.remark(title);
    if (buried) options.onRemark?.(buried);
    const leaning = site.leaning ?? site.avoidance?.leaning;
    if (uncut.length > 0) {
      const cutLength = passes.reduce((sum, { tips }) => sum + lengthOf(tips), 0);
      options.onRemark?.(uncutRemark(title, uncut, cutLength, leaning !== undefined));
    }
    if (site.leaning)
      return linkLeaning(
        workpiece,
        site,
        passes,
        POSTURES[site.posture].isDirected ?? false,
        options,
        standing,
      );
    const link = passes.some(({ angles }) => angles) ? linkLeaning : linkUpright;
    return link(workpiece, site, passes, pattern.isDirected ?? false, options, standing);
  },
};

/** There is one where avoidance has left stock standing, or may tilt an upright cutter into stock. */
function standingGuardOf(
  { stock, isRoughed, isHindered, rotaries }: Workpiece,
  { avoidance, leaning, profile: { radius } }: Site,
  settings: Settings,
): StandingGuard | undefined {
  if (isRoughed || !avoidance || !(isHindered || (avoidance.leaning && !leaning))) return undefined;
  return new StandingGuard(stock, {
    radius,
    deepest: settings.deepestCut ?? 2 * HEAVY_CUT * radius,
    trustsUpright: !isHindered || Boolean(patternOf(settings).isLevel),
    about: rotaries?.about ?? 'x',
  });
}

function overTable({ table }: Workpiece, { profile }: Site, passes: Pass[]): Pass[] {
  if (!table) return passes;
  const limit = tipLimitOf(table, profile);
  return passes.flatMap(({ tips, rank }) => aboveTable(limit, tips).map((kept) => ({ tips: kept, rank })));
}

export const followTask = defineTask(
  'follow-guides',
  ({ tree, site }: { tree: MeshTree; site: Site }, guides: Guide[]): Avoided => {
    const guard = new PickGuard(site);
    const avoider = site.leaning && site.avoidance && new Avoider(site.avoidance);
    const passes = guides.flatMap(POSTURES[site.posture].follower(tree, site, avoider));
    return { passes: passes.flatMap((pass) => guard.trimmed(pass)), uncut: avoider?.uncut.stretches ?? [] };
  },
);

function unburied(
  { stock, isRoughed }: Workpiece,
  settings: Settings,
  passes: Pass[],
  { onRemark }: PlanOptions,
): Pass[] {
  // Level passes work down a little at a time, so they never meet much at once.
  if (isRoughed || patternOf(settings).isLevel) return passes;
  const { deepestCut = automatic(settings).deepestCut } = settings;
  const { kept, isTrimmed } = withoutDeepCuts(passes, stock, settings.tool.cutter.diameter / 2, deepestCut);
  if (isTrimmed) {
    onRemark?.({
      message: `${titleOf(settings)} leaves out places where the cutter would be buried over ${brief(deepestCut)} mm deep in stock that has not been roughed.`,
      remedy: 'Add a roughing cut with a cutter small enough to get in there, or finish there by waterline.',
    });
  }
  return kept;
}

/** About this many cutter radii of path make one task. Leaning takes longer. */
const BATCH_RADII = 250;
const SLOW_BATCH_RADII = 10;

function inBatches(guides: readonly Guide[], { profile, leaning }: Site): Guide[][] {
  const batches: Guide[][] = [];
  let length = Infinity;
  for (const guide of guides) {
    if (length > (leaning ? SLOW_BATCH_RADII : BATCH_RADII) * profile.radius) {
      batches.push([]);
      length = 0;
    }
    batches[batches.length - 1].push(guide);
    length += lengthOf(guide.points);
  }
  return batches;
}
