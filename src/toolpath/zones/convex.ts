import { DEGREE } from '../../base/maths.ts';
import { defineTask, runStage, type Span, spansOf } from '../../base/work.ts';
import { sizeOf, widen } from '../../geometry/box.ts';
import { type Lattice, nodeX, nodeY } from '../../geometry/contours.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { latticeOver } from '../drop-grid.ts';
import { type Area, dropPatches, outlineRound } from './area.ts';
import { parabolicCurvesOf } from './band.ts';
import { Fit, FlatFit, type FlatRule, slackOf } from './flat-fit.ts';
import type { Zone } from './zone.ts';

const NODES_PER_RADIUS = 4;
const MOST_NODES = 100_000;
const NODES_PER_TASK = 1024;
/** An upright cutter stands square only on ground that is this level. */
const LEVEL = 0.1 * DEGREE;

interface Survey {
  readonly tree: MeshTree;
  readonly target?: MeshTree;
  readonly rule: FlatRule;
  readonly lattice: Lattice;
}

export const flatFitTask = defineTask(
  'flat-fit',
  ({ tree, target, rule, lattice }: Survey, { start, end }: Span) => {
    const fit = new FlatFit(tree, rule, target);
    return Uint8Array.from({ length: end - start }, (_, i) =>
      fit.over(nodeX(lattice, start + i), nodeY(lattice, start + i)),
    );
  },
);

const extentOf =
  (isByBand: boolean): Zone['extent'] =>
  async ({ tree }, { profile, floor, region, spacing, budget, target, leaning, avoidance }, _, work) => {
    const { radius } = profile;
    const scallop = 'scallop' in spacing ? spacing.scallop : 0;
    const rule: FlatRule = {
      profile,
      limit: leaning?.limit ?? LEVEL,
      slack: slackOf(scallop, budget.chord),
      table: leaning?.table ?? floor,
      avoidance,
      parabolicCurves: isByBand ? await parabolicCurvesOf(tree, work) : undefined,
    };
    const [width, depth] = sizeOf(region);
    const cell = Math.max(radius / NODES_PER_RADIUS, Math.sqrt((width * depth) / MOST_NODES));
    const lattice = latticeOver(widen(region, radius + cell), cell);
    const spans = spansOf(lattice.columns * lattice.rows, NODES_PER_TASK);
    const survey = { tree, target, rule, lattice };
    const bands = await runStage(work, 'Finding the convex parts', flatFitTask, survey, spans);
    const fits = bands.flatMap((band) => [...band]);
    const area: Area = { ...lattice, isIn: Uint8Array.from(fits, (fit) => Number(fit === Fit.yes)) };
    const footprint = Math.PI * radius ** 2;
    dropPatches(area, 0, footprint, (node) => fits[node] === Fit.no);
    dropPatches(area, 1, footprint);
    // That is half the strip of a ball. Ground that would need more passes is better left to one.
    return { outline: outlineRound(area), leastStep: leaning && Math.sqrt(2 * radius * scallop) };
  };

const whyEmpty = () =>
  'There is no convex or flat area where the cutter can stand square to the surface. Try a smaller one, or finish with a ball alone.';

export const convex: Zone = {
  label: 'Convex parts',
  help: 'Only where a flat cutter can stand square to the surface and touch nothing else.',
  settings: [],
  title: () => ' of convex parts',
  whyEmpty,
  extent: extentOf(false),
};

export const guardBand: Zone = {
  ...convex,
  label: 'Guard band',
  help: 'The published rule, for study: convex, and a cutter radius from any hollow or saddle.',
  extent: extentOf(true),
};
