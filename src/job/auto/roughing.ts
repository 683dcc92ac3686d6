import { brief } from '../../base/maths.ts';
import { depthFactorOf } from '../../tooling/feeds.ts';
import type { Tool } from '../../tooling/tool.ts';
import { automaticOf, conditionsOf, feedsOf } from '../conditions.ts';
import type { Bench } from './bench.ts';
import { gapsOf } from './ground.ts';
import { diameterOf, quickestFirst, type Rougher } from './recipe.ts';
import { type Survey, SURVEY_SPOTS } from './survey.ts';

/** In diameters of the finishing cutter, and in wood: the steps that it may meet, and the most that it may anywhere. */
const STEP = 1 / 2;
const BURIED = 3 / 4;
/** It needs no roughing to take this much. */
const UNAIDED = 1 / 3;
/** A roughing cutter up to this many times as wide loses little by taking such steps. */
const WIDER = 3;
/** A cutter is tried alone only if no more than this many sizes are larger. */
const MOST_SKIPPED = 2;

interface Roughed {
  readonly roughers: readonly Rougher[];
  readonly minutes: number;
  /** How many of the spots that the finisher touches are left too deep for it. */
  readonly buried: number;
}

/** Finds the quickest roughing that leaves a finishing cutter no more than it can take. */
export class Roughing {
  private readonly bench: Bench;
  private readonly tools: readonly Tool[];
  private readonly survey: Survey;
  private readonly chosen = new Map<Tool, readonly Rougher[]>();
  private readonly runs = new Map<string, { minutes: number; gaps: number[] } | undefined>();

  constructor(bench: Bench, tools: readonly Tool[], survey: Survey) {
    this.bench = bench;
    this.tools = tools;
    this.survey = survey;
  }

  async before(finisher: Tool): Promise<readonly Rougher[]> {
    if (!this.chosen.has(finisher)) this.chosen.set(finisher, await this.choose(finisher));
    return this.chosen.get(finisher)!;
  }

  /** A rough figure for the time of it, by the volume to be cleared. */
  guess(finisher: Tool): number {
    if (this.isNeedless(finisher)) return 0;
    const { commission } = this.bench;
    const { spots, area } = this.survey;
    const tool =
      this.tools.find((each) => diameterOf(each) <= WIDER * diameterOf(finisher)) ?? this.tools.at(-1)!;
    const cut = commission.roughingBy({ tool });
    const { stepdown, stepover } = automaticOf(commission.job, cut);
    const volume = area * spots.reduce((sum, { cover, normal }) => sum + cover * Math.abs(normal[2]), 0);
    return (
      volume /
      (Math.min(stepdown, this.depthFor(finisher, STEP)) * stepover * feedsOf(commission.job, cut).cut)
    );
  }

  private depthFor(finisher: Tool, share: number): number {
    return share * diameterOf(finisher) * Math.min(1, depthFactorOf(conditionsOf(this.bench.commission.job)));
  }

  private isNeedless(finisher: Tool): boolean {
    const { job, wishes, kept } = this.bench.commission;
    const { stock, tree, turning } = this.survey.setup;
    const isSnug = [0, 1].every((k) => tree.box.min[k] - stock.min[k] < job.tolerance);
    const isShallow = stock.max[2] - tree.box.min[2] <= this.depthFor(finisher, UNAIDED);
    return job.stock.roughed || (isSnug && isShallow && !turning && !wishes.rougher && kept.length === 0);
  }

  private async choose(finisher: Tool): Promise<readonly Rougher[]> {
    if (this.isNeedless(finisher)) return [];
    const { commission } = this.bench;
    // Each is at most two thirds as wide as the one before, so that it has something new to do.
    const sizes = this.tools.reduce<Tool[]>(
      (kept, tool) =>
        kept.some((wider) => diameterOf(tool) > (2 / 3) * diameterOf(wider)) ? kept : [...kept, tool],
      [],
    );
    const gentle = (tool: Tool): Rougher => {
      const stepdown = Math.max(0.01, Number(brief(this.depthFor(finisher, STEP), 2)));
      const usual = automaticOf(commission.job, commission.roughingBy({ tool })).stepdown;
      return stepdown < usual ? { tool, stepdown } : { tool };
    };
    const tried: Roughed[] = [];
    const attempt = async (...tools: Tool[]) => {
      const roughers = tools.map((tool, index) => (index === tools.length - 1 ? gentle(tool) : { tool }));
      const roughed = await this.measure(roughers, finisher);
      if (roughed) tried.push(roughed);
    };
    if (this.tools.includes(finisher)) await attempt(finisher);
    const best = () => {
      const fewest = Math.min(...tried.map(({ buried }) => buried));
      return quickestFirst(tried.filter(({ buried }) => buried === fewest))[0] as Roughed | undefined;
    };
    for (const [index, tool] of sizes.entries()) {
      if (index <= MOST_SKIPPED) await attempt(tool);
      for (const first of sizes.slice(Math.max(0, index - 2), index)) await attempt(first, tool);
      // A smaller cutter can pay only by reaching more, or by letting a larger one take deep steps.
      if (best()?.buried === 0 && diameterOf(tool) <= WIDER * diameterOf(finisher)) break;
      if (diameterOf(tool) <= diameterOf(finisher)) break;
    }
    return best()?.roughers ?? [];
  }

  private async measure(roughers: readonly Rougher[], finisher: Tool): Promise<Roughed | undefined> {
    const { bench, survey } = this;
    const { commission, work } = bench;
    const key = JSON.stringify(roughers);
    if (!this.runs.has(key)) {
      const run = await bench.run(() => commission.jobWith(roughers, []));
      const farthest = Math.max(...[...survey.touches.keys()].map(diameterOf));
      const gaps =
        run && (await gapsOf(await run.sweep(), bench.groundOf(run.job, SURVEY_SPOTS).spots, farthest, work));
      this.runs.set(key, run && gaps && { minutes: run.minutes, gaps });
    }
    const run = this.runs.get(key);
    if (!run) return undefined;
    const last = roughers.at(-1)!;
    const cut = commission.roughingBy(last);
    const allowance =
      ('allowance' in cut ? cut.allowance : undefined) ?? automaticOf(commission.job, cut).allowance;
    const deepest = this.depthFor(finisher, BURIED) + allowance;
    const isTouched = survey.touches.get(finisher)!;
    const staysIn = last.tool === finisher && !commission.isInterrupted;
    return {
      roughers,
      minutes: run.minutes + (staysIn ? 0 : commission.job.machine.toolChange / 60),
      buried: survey.indices.filter((index, spot) => isTouched[spot] && run.gaps[index] > deepest).length,
    };
  }
}
