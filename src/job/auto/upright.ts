import { cos, DEGREE, length2, sin, tan } from '../../base/maths.ts';
import { profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { planStep, stripWidths } from '../../toolpath/scallop.ts';
import { checkFinishLength } from '../../toolpath/site.ts';
import { USUAL_SPLIT } from '../../toolpath/zones/index.ts';
import { feedsOf } from '../conditions.ts';
import { type Commission, flatWidthOf } from './commission.ts';
import type { Spot } from './ground.ts';
import { type Candidate, type Cover, diameterOf, quickestFirst, type Stage } from './recipe.ts';
import { isRound } from './shelf.ts';
import { shareOf, type Survey } from './survey.ts';

const ANGLES = [0, 90, 45, 135];
const BANDS = 16;
/** A raster is no use where more than this share of its ground is too steep for it. */
const MOST_TOO_STEEP = 0.003;
const NEARLY_ALL = 0.985;
const LEVEL = cos(0.05 * DEGREE);
const LEAST_LEVEL_SHARE = 0.1;
/** Time beyond the bare length of the passes: seams, overlaps and hops. A diagonal raster turns round more often. */
const EXTRA = { raster: 1.05, diagonal: 1.08, split: 1.5, loops: 1.3, floors: 1.5, rest: 4, patchy: 1.5 };

interface Estimate {
  readonly cover: Cover;
  readonly minutes: number;
}

const slopeOf = ({ normal: [x, y, z] }: Spot) => length2(x, y) / z;
const sum = (values: readonly number[]) => values.reduce((total, value) => total + value, 0);

/** Guesses at the time of upright cuts, from the slopes of the survey's spots. */
export class UprightGuesses {
  private readonly commission: Commission;
  private readonly survey: Survey;
  private readonly widths = new Map<Tool, (slope: number) => number>();

  constructor(commission: Commission, survey: Survey) {
    this.commission = commission;
    this.survey = survey;
  }

  /** Refuses a finish that would be too long even if the part were flat. */
  checkLength(): void {
    const { spots, area, touches } = this.survey;
    const widest = Math.max(...[...touches.keys()].map((tool) => this.widthOf(tool)(0)));
    checkFinishLength((spots.length * area) / widest);
  }

  /** The plain rasters that every plan is held against, for each ball that might do, the most promising first. */
  rasters(): Candidate[][] {
    const { finest, spots, touches, isWhole } = this.survey;
    const mightDo = (tool: Tool) =>
      isWhole &&
      isRound(tool) &&
      diameterOf(tool) > diameterOf(finest) &&
      shareOf(touches.get(tool)!) >= NEARLY_ALL;
    return [...[...touches.keys()].filter(mightDo), finest].map((tool) => {
      const all = quickestFirst(ANGLES.map((angle) => this.byRaster(tool, spots, angle)));
      const sound = all.filter(({ tooSteep }) => tooSteep <= MOST_TOO_STEEP * spots.length);
      return [...new Set([...sound, ...all])].map(({ cover, minutes }) => ({
        recipe: [this.stage(tool, cover)],
        minutes,
      }));
    });
  }

  candidates(): Candidate[] {
    const { spots, touches } = this.survey;
    return [...touches].flatMap(([tool, isTouched]) => {
      const whole = this.estimates(tool, spots).map((estimate) => ({ ...estimate, isDone: isTouched }));
      const isLevel = spots.map(({ normal }, index) => isTouched[index] && normal[2] >= LEVEL);
      const hasFloors = flatWidthOf(tool) > 0 && shareOf(isLevel) >= LEAST_LEVEL_SHARE;
      const firsts = hasFloors ? [...whole, { ...this.byFloors(tool, isLevel), isDone: isLevel }] : whole;
      const all = quickestFirst(
        firsts.flatMap(({ cover, minutes, isDone }) =>
          this.completed({ recipe: [this.stage(tool, cover)], minutes }, isDone),
        ),
      );
      // Those with rest cuts are slow to try and much alike, so one stands for them.
      const longer = all.find(({ recipe }) => recipe.length > 1);
      return all.filter((candidate) => candidate.recipe.length === 1 || candidate === longer);
    });
  }

  /** The quickest ways to go on from a start, with and without a cutter between its own and the finest. */
  completed(start: Candidate, isDone: readonly boolean[]): Candidate[] {
    const { spots, touches, finest } = this.survey;
    const leftFor = (tool: Tool) => spots.filter((_, index) => touches.get(tool)![index] && !isDone[index]);
    if (leftFor(finest).length <= MOST_TOO_STEEP * spots.length) return [start];
    const last = start.recipe.at(-1)!.tool;
    const then = (tool: Tool): Candidate => {
      const left = leftFor(tool);
      const [{ cover, minutes }] = quickestFirst(this.estimates(tool, left, true));
      const spread = Math.min(EXTRA.rest, (EXTRA.patchy * spots.length) / (left.length || 1));
      const change = tool === last ? 0 : this.commission.job.machine.toolChange / 60;
      return {
        recipe: [...start.recipe, this.stage(tool, cover)],
        minutes: start.minutes + change + spread * minutes,
      };
    };
    const between = [...touches.keys()].filter(
      (tool) =>
        isRound(tool) &&
        diameterOf(tool) > diameterOf(finest) &&
        (diameterOf(tool) < diameterOf(last) || !isRound(last)) &&
        leftFor(tool).length > 0,
    );
    const longer = between.flatMap((tool) =>
      this.completed(
        then(tool),
        isDone.map((done, index) => done || touches.get(tool)![index]),
      ),
    );
    return [then(finest), ...quickestFirst(longer).slice(0, 1)];
  }

  private stage(tool: Tool, cover: Cover): Stage {
    return { tool, cover, scallop: this.commission.scallop };
  }

  /** Loops are laid out over the whole part, so they are a poor way to take what is left of it. */
  private estimates(tool: Tool, spots: readonly Spot[], isRest = false): Estimate[] {
    const isSteep = (spot: Spot) => slopeOf(spot) > tan(USUAL_SPLIT * DEGREE);
    const [steep, shallow] = [spots.filter(isSteep), spots.filter((spot) => !isSteep(spot))];
    const rasters = (over: readonly Spot[]) =>
      quickestFirst(ANGLES.map((angle) => this.byRaster(tool, over, angle)));
    const [raster] = rasters(spots).filter(({ tooSteep }) => tooSteep <= MOST_TOO_STEEP * spots.length);
    const loops = {
      cover: { kind: 'constant-scallop' },
      minutes: EXTRA.loops * this.evenly(tool, spots, 1 / 2),
    } as const;
    const estimates: Estimate[] = [...(raster ? [raster] : []), ...(isRest ? [] : [loops])];
    if (steep.length === 0) return estimates;
    const [{ cover, minutes }] = rasters(shallow);
    return estimates.concat({
      cover: { ...cover, kind: 'split' },
      minutes: EXTRA.split * (minutes + this.evenly(tool, steep, 0)),
    });
  }

  /** Each band of passes is as close as its worst spot needs. */
  private byRaster(tool: Tool, spots: readonly Spot[], angle: number) {
    const [ux, uy] = [cos(angle * DEGREE), sin(angle * DEGREE)];
    const acrosses = spots.map(({ point: [x, y] }) => y * ux - x * uy);
    const [from, to] = [Math.min(...acrosses), Math.max(...acrosses)];
    const bands = Array.from({ length: BANDS }, () => ({ step: Infinity, work: 0 }));
    const pace = this.paceOf(tool);
    let tooSteep = 0;
    for (const [index, { normal }] of spots.entries()) {
      const [gx, gy] = [-normal[0] / normal[2], -normal[1] / normal[2]];
      const along = gx * ux + gy * uy;
      const step = planStep(along, gy * ux - gx * uy, this.widthOf(tool));
      const band = bands[Math.floor(((BANDS - 1e-9) * (acrosses[index] - from)) / (to - from || 1))];
      if (step === Infinity) tooSteep++;
      band.step = Math.min(band.step, step);
      band.work += normal[2] * pace(Math.abs(along));
    }
    const extra = angle % 90 === 0 ? EXTRA.raster : EXTRA.diagonal;
    const minutes = extra * this.survey.area * sum(bands.map(({ step, work }) => work / step));
    return { cover: { kind: 'raster', angle } as const, minutes, tooSteep };
  }

  private byFloors(tool: Tool, isLevel: readonly boolean[]): Estimate {
    const { min, max } = this.survey.setup.tree.box;
    const length = (shareOf(isLevel) * isLevel.length * this.survey.area) / (0.8 * flatWidthOf(tool));
    return {
      cover: { kind: 'floors', angle: max[0] - min[0] >= max[1] - min[1] ? 0 : 90 },
      minutes: EXTRA.floors * length * this.paceOf(tool)(0),
    };
  }

  /** For passes spaced over the surface itself, which climb at this share of its slope. */
  private evenly(tool: Tool, spots: readonly Spot[], climb: number): number {
    const [width, pace] = [this.widthOf(tool), this.paceOf(tool)];
    const minutesOn = (slope: number) => pace(climb * slope) / length2(1, climb * slope) / width(slope);
    return this.survey.area * sum(spots.map((spot) => minutesOn(slopeOf(spot))));
  }

  private widthOf(tool: Tool): (slope: number) => number {
    if (!this.widths.has(tool))
      this.widths.set(tool, stripWidths(profileOf(tool.cutter), this.commission.scallop));
    return this.widths.get(tool)!;
  }

  /** The minutes for each millimetre in plan at a slope, going up as often as down. */
  private paceOf(tool: Tool): (slope: number) => number {
    const { job } = this.commission;
    const [settings] = this.commission.cutsOf(this.stage(tool, { kind: 'raster', angle: 0 }), false);
    const { cut, plunge } = feedsOf(job, settings);
    const { rapidFeed, zFeed } = job.machine;
    return (slope) => {
      const up = Math.max(length2(1, slope) / Math.min(cut, rapidFeed), slope / zFeed);
      return (up + Math.max(up, slope / plunge)) / 2;
    };
  }
}
