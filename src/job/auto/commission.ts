import { InputError } from '../../base/errors.ts';
import { brief } from '../../base/maths.ts';
import { type Box, sizeOf } from '../../geometry/box.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import type { Tool } from '../../tooling/tool.ts';
import { operationOf, type OperationSettings, operationSchema } from '../../toolpath/operations/index.ts';
import { parseJob } from '../parse.ts';
import type { Job } from '../schema.ts';
import { undersideCount } from '../sides.ts';
import { usualScallopOf } from './note.ts';
import { diameterOf, type Recipe, type Rougher, type Stage } from './recipe.ts';

export interface Wishes {
  readonly scallop?: number;
  /** The only cutters to finish and to rough with, in place of the library's. */
  readonly finisher?: Tool;
  readonly rougher?: Tool;
  /** Lays settings over every cut that is tried. */
  readonly dress?: (settings: OperationSettings) => OperationSettings;
}

export type Finishing = Extract<OperationSettings, { kind: 'finish' | 'rotary-finish' }>;
type Input = Record<string, unknown>;

export const isFinishing = (settings: OperationSettings): settings is Finishing =>
  settings.kind === 'finish' || settings.kind === 'rotary-finish';
const isRoughing = ({ kind }: OperationSettings) => kind === 'rough' || kind === 'rotary-rough';
const isFromSide = (settings: OperationSettings) =>
  settings.kind.startsWith('five-axis') || ('approach' in settings && Boolean(settings.approach?.tilt));

/** The settings that say where a cut goes, and those of roughing that are a matter of taste. */
const SCOPE = ['boundary', 'depth', 'only', 'avoid', 'from', 'to'];
const HABITS = [...SCOPE, 'allowance', 'entry', 'entryAngle', 'direction', 'sides', 'firstAngle'];

const picked = (settings: object | undefined, keys: readonly string[]): Input =>
  Object.fromEntries(
    Object.entries(settings ?? {}).filter(([key, value]) => keys.includes(key) && value !== undefined),
  );

const NEAR_TOLERANCE = 1.5;

function scallopFor(job: Job, scallop = usualScallopOf(job)): number {
  const { tolerance } = job;
  if (scallop >= tolerance / 2) return scallop;
  throw new InputError(
    `Ridges of ${brief(scallop)} mm cannot be held with a tolerance of ${brief(tolerance)} mm, by which the path itself may stray.`,
    `Ask for ridges of ${brief(tolerance / 2)} mm or more, or lower the tolerance to ${brief(Math.max(0.001, scallop))} mm.`,
  );
}

/** What is to be planned: the job, the cuts of it that are chosen afresh, and those that stay. */
export class Commission {
  readonly job: Job;
  readonly wishes: Wishes;
  readonly scallop: number;
  /** The first finishing cut on the top. Every cut that is chosen keeps to its picks and boundary. */
  readonly pattern: Finishing;
  readonly kept: readonly OperationSettings[];
  private readonly height: number;
  private readonly roughing?: OperationSettings;
  /** The cuts that stay: before the roughing, between it and the finishing, and after that. */
  private readonly around: readonly OperationSettings[][];

  constructor(job: Job, wishes: Wishes, stock: Box) {
    this.job = job;
    this.height = Math.ceil(sizeOf(stock)[2]);
    this.wishes = wishes;
    this.scallop = scallopFor(job, wishes.scallop);
    const count = undersideCount(job.operations);
    const top = job.operations.slice(count);
    const plain = top.filter((settings) => !isFromSide(settings));
    const pattern = plain.find(isFinishing);
    if (!pattern) throw nothingToChoose(top);
    this.pattern = pattern;
    this.roughing = plain.find(isRoughing);
    const scopeOf = (settings?: OperationSettings) => JSON.stringify(picked(settings, SCOPE));
    const stays = (settings: OperationSettings) =>
      isFromSide(settings) ||
      !(isFinishing(settings) || isRoughing(settings)) ||
      scopeOf(settings) !== scopeOf(isFinishing(settings) ? pattern : this.roughing);
    const at = top.indexOf(pattern);
    const underside = job.operations
      .slice(0, count)
      .map((cut) => (isFinishing(cut) ? { ...cut, stepover: undefined, scallop: this.scallop } : cut));
    this.around = [underside, top.slice(0, at).filter(stays), top.slice(at).filter(stays)];
    this.kept = this.around.flat();
  }

  get isNearTolerance(): boolean {
    return this.scallop < NEAR_TOLERANCE * this.job.tolerance;
  }

  /** Whether the first stage too goes only where the cuts that stay have left something. */
  get startsWithRest(): boolean {
    return this.pattern.kind === 'finish' && Boolean(this.pattern.rest) && this.isInterrupted;
  }

  /** Whether cuts that stay come between the roughing and the finishing. */
  get isInterrupted(): boolean {
    return this.around[1].length > 0;
  }

  /** A cutter that says nothing of its mounting is held as the job's are. */
  mounted(tool: Tool): Tool {
    const own = Object.keys(tool).length === 1 ? this.cutWith(tool)?.tool : undefined;
    const { holder } = this.pattern.tool;
    const held = own ?? (tool.holder || !holder ? tool : { ...tool, holder });
    return this.dressed({ kind: this.pattern.kind, tool: held }).tool;
  }

  jobWith(roughers: readonly Rougher[], recipe: Recipe): Job {
    const [underside, before, after] = this.around;
    const roughing = roughers.map((rougher) => this.roughingBy(rougher));
    const finishing = recipe.flatMap((stage, index) => this.cutsOf(stage, index > 0 || this.startsWithRest));
    const operations = [...underside, ...roughing, ...before, ...finishing, ...after];
    return parseJob({ ...this.job, plan: undefined, operations });
  }

  cutsOf({ tool, cover, scallop, levels: by }: Stage, isRest: boolean): OperationSettings[] {
    const { pattern } = this;
    const limit = pattern.kind === 'finish' ? pattern.tilt?.limit : undefined;
    const common = {
      kind: pattern.kind,
      tool,
      feeds: this.cutWith(tool, isFinishing)?.feeds,
      ...picked(pattern, SCOPE),
      ...(limit !== undefined && { tilt: { limit } }),
      // Only roughing counts towards the deepest cut, and a rest cut also follows larger finishing cutters.
      ...(isRest && { rest: true, leastRest: Math.max(0.005, this.scallop), deepestCut: this.height }),
    };
    const cut = (settings: Input) => this.dressed({ ...common, ...settings });
    const raster = { scallop, pattern: { kind: 'raster', ...picked(cover, ['angle']) } };
    const waterline = { pattern: { kind: 'waterline' } };
    const levels = by
      ? [
          by === 'roughing'
            ? this.roughingBy({ tool })
            : cut({ ...waterline, stepover: diameterOf(tool) / 4 }),
        ]
      : [];
    switch (cover.kind) {
      case 'raster':
        return [...levels, cut(raster)];
      case 'leaning':
        return [cut({ ...raster, posture: cover.posture })];
      case 'split':
        return [
          ...levels,
          cut({ ...waterline, scallop, zone: { kind: 'steep' } }),
          cut({ ...raster, zone: { kind: 'shallow' } }),
        ];
      case 'floors': {
        const stepover = Number(brief(0.8 * flatWidthOf(tool), 2));
        // A waterline runs round each floor, which takes what the raster leaves at the foot of a wall.
        return [cut({ pattern: raster.pattern, stepover }), cut({ ...waterline, stepover })];
      }
      case 'constant-scallop':
        return [...levels, cut({ scallop, pattern: { kind: cover.kind } })];
      case 'rotary': {
        const isOwn = cover.pattern === pattern.pattern.kind;
        return [...levels, cut({ scallop, pattern: isOwn ? pattern.pattern : { kind: cover.pattern } })];
      }
    }
  }

  roughingBy({ tool, stepdown }: Rougher): OperationSettings {
    const { pattern, roughing } = this;
    return this.dressed({
      kind: pattern.kind === 'finish' ? 'rough' : 'rotary-rough',
      tool,
      feeds: this.cutWith(tool, isRoughing)?.feeds,
      stepdown,
      ...(roughing ? picked(roughing, HABITS) : picked(pattern, ['boundary', 'depth'])),
    });
  }

  private cutWith({ cutter }: Tool, isWanted: (settings: OperationSettings) => boolean = () => true) {
    return this.job.operations.find(
      (settings) => isWanted(settings) && cutterSpec(settings.tool.cutter) === cutterSpec(cutter),
    );
  }

  private dressed(input: Input): OperationSettings {
    const settings = operationSchema.parse(input);
    return this.wishes.dress?.(settings) ?? settings;
  }
}

export function flatWidthOf({ cutter }: Tool): number {
  if (cutter.shape === 'bull') return cutter.diameter - 2 * cutter.cornerRadius;
  return cutter.shape === 'flat' ? cutter.diameter : 0;
}

function nothingToChoose(cuts: readonly OperationSettings[]): InputError {
  const sideways = cuts.find((settings) => isFromSide(settings) && operationOf(settings).finishes);
  return sideways
    ? new InputError(
        `Cuts are chosen from above or round a fourth axis, and "${operationOf(sideways).title(sideways)}" comes from other directions.`,
        'Set its ridge height by hand, or add an ordinary finishing cut to be planned.',
      )
    : new InputError(
        'The job has no finishing cut, so there is no ridge height to plan for. Pockets, V-carving and cut-outs leave none.',
        'If the part has a curved surface, add a finishing cut and plan again.',
      );
}
