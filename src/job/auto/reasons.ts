import { brief } from '../../base/maths.ts';
import { cutterName, mm } from '../../simulate/summary.ts';
import { cutterSpec, describeCutter } from '../../tooling/cutter.ts';
import { ROUTERS } from '../../tooling/routers.ts';
import type { Tool } from '../../tooling/tool.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';
import { USUAL_SPLIT } from '../../toolpath/zones/index.ts';
import { automaticOf } from '../conditions.ts';
import type { Job } from '../schema.ts';
import type { Commission } from './commission.ts';
import { timeOf } from './note.ts';
import { type Cover, diameterOf, quickestFirst, type Stage } from './recipe.ts';
import { cuttersOverloaded, type Winner } from './search.ts';
import { type Shelf, WIDEST, widestOn } from './shelf.ts';
import { meets, type Trial } from './trial.ts';

/** All that was learnt in choosing a plan. */
export interface Outcome {
  readonly commission: Commission;
  readonly shelf: Shelf;
  readonly winner: Winner;
  /** The plain cut that it is held against. */
  readonly raster?: Trial;
  readonly trials: readonly Trial[];
}

const nameOf = ({ cutter }: Tool): string =>
  cutter.shape === 'bull' ? describeCutter(cutter).replace(/, (.*)/, ' ($1)') : cutterName(cutter);
const share = (part: number): string =>
  part < 0.001 ? 'under 0.1%' : `${brief(100 * part, part < 0.01 ? 1 : 2)}%`;
const listed = (names: readonly string[]): string =>
  names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${names.at(-1)}` : names[0];

const headingOf = (angle: number): string => ({ 0: 'along X', 90: 'along Y' })[angle] ?? `at ${angle}° to X`;

function wayOf(cover: Cover): string {
  switch (cover.kind) {
    case 'raster':
      return `in straight passes ${headingOf(cover.angle)}`;
    case 'leaning':
      return `in passes ${headingOf(cover.angle)}, tilted by the method "${POSTURES[cover.posture].label}"`;
    case 'split':
      return `in level loops on slopes over ${USUAL_SPLIT}° and in straight passes ${headingOf(cover.angle)} elsewhere`;
    case 'floors':
      return `in wide passes ${headingOf(cover.angle)} and round the walls`;
    case 'constant-scallop':
      return 'in loops spaced evenly over the surface';
    case 'rotary':
      return `by the pattern "${ROTARY_PATTERNS[cover.pattern].label}"`;
  }
}

const WHY: Record<Cover['kind'], string> = {
  raster: 'the direction in which its slopes need the least time',
  leaning: 'because its flat end then lies close to the surface and cuts wide strips',
  split: 'because each then keeps its passes far apart',
  floors: 'because a flat end leaves no ridges on level ground',
  'constant-scallop': 'because straight passes would have to crowd together for the steep parts',
  rotary: 'since it is the largest cutter that reaches nearly all that any does',
};

function onRoughing({ commission: { job }, winner }: Outcome): string[] {
  const { roughers, recipe } = winner;
  const finisher = recipe[0].tool;
  if (job.stock.roughed) return [];
  const cuts = winner.job.operations.filter(({ kind }) => kind === 'rough' || kind === 'rotary-rough');
  const cutBy = ({ cutter }: Tool) => cuts.find(({ tool }) => cutterSpec(tool.cutter) === cutterSpec(cutter));
  const used = roughers.filter(({ tool }) => cutBy(tool));
  if (used.length === 0)
    return [`There is no roughing, because the ${nameOf(finisher)} can take all that there is.`];
  return used.map(({ tool, stepdown: gentle }, index) => {
    const cut = cutBy(tool)!;
    const stepdown = ('stepdown' in cut && cut.stepdown) || automaticOf(job, cut).stepdown;
    const what = `the ${nameOf(tool)}, ${mm(stepdown)} at a time`;
    if (index > 0)
      return `Rough again with ${what}, so that the finishing cutter is not buried in what the first one left.`;
    const next = winner.job.operations.at(winner.job.operations.indexOf(cut) + 1);
    if (tool === finisher && next && cutterSpec(next.tool.cutter) === cutterSpec(tool.cutter))
      return `Rough with ${what}, which saves a tool change because it also finishes.`;
    return gentle === stepdown
      ? `Rough with ${what}, because deeper steps would be too much for the finishing cutter.`
      : `Rough with ${what}, which clears the stock soonest.`;
  });
}

function onStage({ commission, winner }: Outcome, stage: Stage, index: number): string[] {
  const { tool, cover, levels } = stage;
  const hasCut = winner.job.operations.some(
    (cut) => operationOf(cut).finishes && cutterSpec(cut.tool.cutter) === cutterSpec(tool.cutter),
  );
  if (!hasCut) return [];
  const steps =
    levels && !cuttersOverloaded(winner).includes(cutterSpec(tool.cutter))
      ? [`The ${nameOf(tool)} first works down in levels, because it would otherwise meet too much at once.`]
      : [];
  const what = `the ${nameOf(tool)} ${wayOf(cover)}`;
  if (index === 0) return [...steps, `Finish with ${what}, ${WHY[cover.kind]}.`];
  const before = winner.recipe.slice(0, index);
  if (before.some((earlier) => earlier.tool === tool))
    return [`Go back with ${what}, only where more than ${mm(commission.scallop)} is still left.`];
  return [
    ...steps,
    `Then use ${what}, only where the cutters before it leave more than ${mm(commission.scallop)}.`,
  ];
}

function onOverload({ winner }: Outcome): string[] {
  const specs = cuttersOverloaded(winner);
  const tools = winner.job.operations
    .map(({ tool }) => tool)
    .filter(({ cutter }) => specs.includes(cutterSpec(cutter)));
  return [...new Set(tools.map(nameOf))].map(
    (name) =>
      `The ${name} meets too much at once where the check says, so rough that place first with a cutter small enough to fit, or leave it out with a boundary or a depth limit.`,
  );
}

function onSpacing({ commission: { scallop }, winner: { recipe } }: Outcome): string[] {
  const [{ scallop: spaced }] = recipe;
  if (spaced === scallop) return [];
  const how = spaced < scallop ? 'over' : 'well under';
  return [
    `Passes are spaced for ${mm(spaced)}, because at the usual spacing the ridges measured ${how} ${mm(scallop)}.`,
  ];
}

function onResult({ commission: { scallop }, winner, shelf }: Outcome): string[] {
  const held = meets(winner)
    ? `Ridges measure ${mm(Math.max(0.001, winner.ridge))} or less on 99% of what the cutters reach, where ${mm(scallop)} was asked for.`
    : `No plan that was tried holds ${mm(scallop)} everywhere: this one leaves more on ${share(winner.missed)} of what its cutters reach, so try a longer or smaller cutter, or a coarser finish.`;
  if (winner.unreached < 0.001) return [held];
  const [slender] = shelf.tooSlender;
  const remedy = slender
    ? `the ${nameOf(slender)} was passed over as too slender for a part of this size`
    : 'a smaller ball in the library would get further in';
  return [
    held,
    `About ${share(winner.unreached)} of the surface is out of reach of the plan's cutters, and ${remedy}.`,
  ];
}

function onRivals({ winner, raster, trials }: Outcome): string[] {
  const wayIn = ({ recipe: [{ tool, cover }] }: Trial) => `the ${nameOf(tool)} ${wayOf(cover)}`;
  const said: string[] = [];
  const [next] = quickestFirst(trials.filter((trial) => meets(trial) && wayIn(trial) !== wayIn(winner)));
  if (next && next !== raster && next.minutes >= winner.minutes)
    said.push(`The next best plan, which starts with ${wayIn(next)}, would take ${timeOf(next.minutes)}.`);
  const time = `The job takes about ${timeOf(winner.minutes)}`;
  if (!raster) return [...said, `${time}.`];
  if (wayIn(raster) === wayIn(winner) && winner.recipe.length === 1)
    return [...said, `${time}, and nothing that was tried beats this plain cut.`];
  if (raster.minutes < winner.minutes && meets(raster)) return [...said, `${time}.`];
  const short = meets(raster) ? '' : ` and leave higher ridges on ${share(raster.missed)} of the surface`;
  return [...said, `${time}, where ${wayIn(raster)} would take ${timeOf(raster.minutes)}${short}.`];
}

function onSetup({ commission: { job, kept }, shelf }: Outcome, given: Job): string[] {
  const titles = [...new Set(kept.map((settings) => `"${operationOf(settings).title(settings)}"`))];
  const smallest = Math.min(...shelf.tooLarge.map(diameterOf));
  return [
    shelf.untrusted.length > 0
      ? `Cutters wider than ${mm(WIDEST.trim)} were passed over as unsafe on a hobby router, so list your own cutters if your machine takes larger ones.`
      : shelf.tooLarge.length > 0 &&
        `Cutters of ${mm(smallest)} and more were passed over as too large for the part or the machine.`,
    ...shelf.failed.map((tool) => `The ${nameOf(tool)} was put aside, because its cuts failed the check.`),
    titles.length > 0 && `The job keeps its own ${listed(titles)}.`,
    job.clearance.avoid !== given.clearance.avoid &&
      'Avoiding collisions is turned on, because the job has a holder or clamps.',
  ].filter((sentence) => sentence !== false);
}

/** Where no listed cutter suits the router, the plan has had to use one that does not. */
export function warningsFor({ winner: { job } }: Outcome): string[] {
  const { router } = job.machine;
  const widest = widestOn(job);
  const wide = job.operations.filter(({ tool }) => diameterOf(tool) > widest);
  if (!router || wide.length === 0) return [];
  const names = listed([...new Set(wide.map(({ tool }) => `the ${nameOf(tool)}`))]);
  return [
    `The plan uses ${names}, but this router (${ROUTERS[router].label}) is trusted only with cutters up to ${widest} mm. List smaller cutters and plan again.`,
  ];
}

/** One sentence for each choice, in the order of the cuts. */
export const reasonsFor = (outcome: Outcome, given: Job): string[] => [
  ...onRoughing(outcome),
  ...outcome.winner.recipe.flatMap((stage, index) => onStage(outcome, stage, index)),
  ...[onOverload, onSpacing, onResult, onSetup, onRivals].flatMap((on) => on(outcome, given)),
];
