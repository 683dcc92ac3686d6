import { z } from 'zod';
import { between, field, oneOf } from '../../base/fields.ts';
import { brief, clamp } from '../../base/maths.ts';
import { breathe, defineTask, runStage } from '../../base/work.ts';
import { Dropper } from '../../contact/drop.ts';
import { type Box, boxOf, sizeOf, type Vec3, widen } from '../../geometry/box.ts';
import { rectangleOf, surroundOf } from '../../geometry/polygon.ts';
import * as lines from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { feedsSchema } from '../../tooling/feeds.ts';
import { type Profile, profileOf } from '../../tooling/profile.ts';
import { toolSchema } from '../../tooling/tool.ts';
import { boundarySchema, outlineOf } from '../boundary.ts';
import { Linker } from '../link.ts';
import { WorkQueue } from '../order.ts';
import { PATTERNS, patternSchema } from '../patterns/index.ts';
import type { Pattern } from '../patterns/pattern.ts';
import { POSTURES, type PostureName } from '../postures/index.ts';
import { Refiner } from '../refine.ts';
import { stripWidth, stripWidths } from '../scallop.ts';
import type { Guide, Pass, Site } from '../site.ts';
import { budgetOf } from '../tolerance.ts';
import { Move, type Toolpath, ToolpathBuilder } from '../toolpath.ts';
import type { Operation, PlanOptions, Workpiece } from './operation.ts';

const schema = z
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
    boundary: boundarySchema.optional(),
  })
  .refine(({ stepover, scallop }) => stepover === undefined || scallop === undefined, {
    path: ['scallop'],
    error: 'cannot be given together with a step-over',
  });

type Settings = z.infer<typeof schema>;

const patternOf = (settings: Settings): Pattern => PATTERNS[settings.pattern.kind];

/** A tenth of the diameter, or less for a point or taper, which would leave high ridges at that. */
function usualStepover(profile: Profile): number {
  const tenth = profile.radius / 5;
  return Number(brief(clamp(stripWidth(profile, profile.radius / 200, 0), Math.min(0.15, tenth), tenth), 2));
}

export const finish: Operation<typeof schema> = {
  label: 'Finishing',
  help: 'Follows the surface closely to leave the final shape.',
  schema,
  title: (settings) => `${patternOf(settings).label} finishing`,
  automatic: ({ tool }) => ({ stepover: usualStepover(profileOf(tool.cutter)) }),
  whyEmpty: (settings) =>
    settings.boundary
      ? 'There is nothing for it inside its boundary.'
      : (patternOf(settings).whyEmpty ?? 'The cutter cannot touch the model from above.'),

  async plan(workpiece, settings, options) {
    const { tree } = workpiece;
    const site = siteOf(workpiece, settings);
    const [width, depth] = sizeOf(site.region);
    if (width <= 0 || depth <= 0) return new ToolpathBuilder().build();
    const pattern = patternOf(settings);
    const guides = await pattern.guides(tree, site, settings.pattern, options);
    const batches = inBatches(guides, site).map((batch) => ({ posture: settings.posture, guides: batch }));
    const found = await runStage(
      options,
      finish.title(settings),
      followTask,
      { tree, site },
      batches,
      (passes) => options.onPasses?.(passes.map(({ tips }) => tips)),
    );
    return linkPasses(workpiece, site, found.flat(), pattern.isDirected ?? false, options);
  },
};

export const followTask = defineTask(
  'follow-guides',
  (
    { tree, site }: { tree: MeshTree; site: Site },
    batch: { posture: PostureName; guides: Guide[] },
  ): Pass[] => batch.guides.flatMap(POSTURES[batch.posture].follower(tree, site)),
);

function siteOf({ tree, stock, tolerance }: Workpiece, settings: Settings): Site {
  const profile = profileOf(settings.tool.cutter);
  const { scallop, stepover = usualStepover(profile) } = settings;
  const pitch = scallop === undefined ? stepover : stripWidths(profile, scallop)(0);
  const boundary = settings.boundary && outlineOf(settings.boundary);
  const floor = tree.box.min[2];
  const limits = [widen(stock.box, profile.radius - tolerance)];
  // Stock that is thicker than the model has a floor to finish all over; otherwise the table is there.
  if (stock.box.min[2] >= floor) limits.push(widen(tree.box, profile.radius + pitch));
  if (boundary) limits.push(boxOf(boundary.flatMap(([x, y]) => [x, y, floor])));
  const region = limits.reduce(overlap);
  const budget = budgetOf(tolerance);
  return {
    profile,
    floor,
    stock: stock.box,
    region,
    boundary,
    outlines: [surroundOf(stock.box, profile.radius - tolerance), boundary ?? rectangleOf(region)],
    spacing: scallop === undefined ? { stepover } : { scallop },
    pitch,
    // An arc can replace only chords that sag less than it may stray.
    budget: patternOf(settings).isLevel ? { ...budget, chord: budget.fit, fit: budget.chord } : budget,
  };
}

const overlap = (a: Box, b: Box): Box => ({
  min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1]), a.min[2]],
  max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1]), a.max[2]],
});

/** About this many cutter radii of path make one task. */
const BATCH_RADII = 250;

function inBatches(guides: readonly Guide[], { profile }: Site): Guide[][] {
  const batches: Guide[][] = [];
  let length = Infinity;
  for (const guide of guides) {
    if (length > BATCH_RADII * profile.radius) {
      batches.push([]);
      length = 0;
    }
    batches[batches.length - 1].push(guide);
    length += lines.lengthOf(guide.points);
  }
  return batches;
}

/** The cutter stays down for a way of up to this many radii; a longer one is quicker as a hop. */
const LONGEST_STAY_DOWN = 5;

async function linkPasses(
  { tree, stock, safeZ }: Workpiece,
  { profile, boundary, budget, pitch, region }: Site,
  passes: readonly Pass[],
  isDirected: boolean,
  { signal, onProgress }: PlanOptions,
): Promise<Toolpath> {
  const linker = new Linker({ profile, stock, safeZ, boundary, fit: budget.fit });
  const refiner = new Refiner(new Dropper(tree, profile), budget.chord);
  const queue = new WorkQueue(
    passes.map((pass) => ({ ...pass, box: boxOf(pass.tips) })),
    2 * pitch,
  );
  const distanceTo = (tips: lines.Polyline, from: Vec3): number =>
    lines.isClosed(tips)
      ? lines.nearestOn(tips, from).distance
      : Math.min(
          lines.distance(from, lines.pointAt(tips, 0)),
          isDirected ? Infinity : lines.distance(from, lines.lastPoint(tips)),
        );

  /** The way to the next pass over the surface, if it is short and meets no more stock than its ends do. */
  const stayDown = (from: Vec3, to: Vec3): lines.Polyline | undefined => {
    const gap = lines.planDistance(from, to);
    const longest = Math.max(LONGEST_STAY_DOWN * profile.radius, 3 * pitch);
    if (gap > longest) return undefined;
    const way = refiner.rideOver(from, to);
    if (lines.lengthOf(way) > lines.distance(from, to) + longest) return undefined;
    const atEnds = Math.max(...[from, to].map((end) => stock.depthOfCut(profile, end, end)), 0);
    const depth = linker.depthAlong(way);
    return depth <= atEnds + profile.radius / 4 || (gap <= 3 * pitch && depth < Infinity) ? way : undefined;
  };

  for (let done = 0; done < passes.length; done++) {
    await breathe(signal);
    onProgress?.({ stage: 'Linking the passes', fraction: done / passes.length });
    const from = linker.position ?? [region.min[0], region.min[1], safeZ];
    let { tips } = queue.take(from, (pass) => distanceTo(pass.tips, from))!;
    if (lines.isClosed(tips)) tips = lines.startedNear(tips, from);
    else if (distanceTo(tips, from) < lines.distance(from, lines.pointAt(tips, 0)))
      tips = lines.reversed(tips);
    const start = lines.pointAt(tips, 0);
    const way = linker.position && stayDown(from, start);
    if (!way) linker.retractTo(start);
    else if (lines.distance(from, start) > 0) linker.feed(Move.link, way);
    linker.feed(Move.cut, tips);
  }
  return linker.finish();
}
