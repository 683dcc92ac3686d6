import { memory } from '../base/memory.ts';
import { breathe } from '../base/work.ts';
import type { Shape } from '../geometry/shape.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Pocketer } from '../toolpath/flat/floors.ts';
import { isSkirted } from '../toolpath/flat/frame.ts';
import { type Ground, guardedBy, skirtKeyOf } from '../toolpath/flat/holding.ts';
import { leftOverBy } from '../toolpath/flat/left-over.ts';
import { operationOf, type OperationSettings } from '../toolpath/operations/index.ts';
import type { Cut, Remark } from '../toolpath/operations/operation.ts';
import { pocketerOf } from '../toolpath/operations/pocket.ts';
import { type Bench, planOperation, type Planned, type Roughed } from '../toolpath/plan.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import type { PlanJobOptions } from './planner.ts';

/** The part and its stock with one side up. `key` is equal for equal ones, and `first` is the number of its first cut. */
export type Side = Ground &
  Omit<Bench, 'cell' | 'guarded' | 'pocketed'> & {
    readonly key: string;
    readonly first: number;
    /** Round the items of a design, which are judged by name. */
    readonly named: Shape;
  };

export interface SidePlan {
  readonly paths: readonly Toolpath[];
  readonly remarks: readonly Remark[];
  /** The floors, holes and openings that no cut takes. */
  readonly leftOver: readonly Remark[];
}

/** The planner's stock has this many cells across the smallest cutter that clears. Only roughing finds its work by them. */
const cellsAcross = ({ kind }: OperationSettings): number =>
  kind === 'pocket' || kind === 'cut-out' ? 14 : 24;

/** The whole tool must have room to turn, even where collisions are not avoided. */
const turnsTool = (settings: OperationSettings): boolean =>
  settings.kind.startsWith('five-axis') || ('approach' in settings && settings.approach !== undefined);

/** The settings that shape a path. Feeds and flutes bear only on the program and its check. */
export const shapeOf = (settings: OperationSettings): string =>
  JSON.stringify({
    ...settings,
    feeds: undefined,
    tool: turnsTool(settings) ? { ...settings.tool, fluteLength: undefined } : settings.tool.cutter,
  });

/** Plans the cuts on one side in order, and keeps each under a key made of all that shapes it. */
export class SidePlanner {
  /** While this is set, cuts that the job no longer has are kept too. */
  isHoarding = false;
  private readonly planned = new Map<string, Planned>();
  private readonly guarded = memory<MeshTree | undefined>(1);
  private readonly leftOver = memory<Remark[]>(1);

  async plan(
    side: Side,
    operations: readonly OperationSettings[],
    options: PlanJobOptions,
  ): Promise<SidePlan> {
    const { holding } = side;
    const clearing = operations.filter((settings) => operationOf(settings).clears);
    const cell = Math.min(
      ...clearing.map((settings) => settings.tool.cutter.diameter / cellsAcross(settings)),
    );
    const skirtKey = holding ? skirtKeyOf(holding) : '';
    const tabKey = holding ? JSON.stringify([holding.tabs, holding.cutLine.length]) : '';
    const guarded = this.guarded(side.key + skirtKey, () =>
      holding?.skirts.length ? guardedBy(holding, side.tree) : undefined,
    );
    const pocketed: Pocketer[] = [];
    const bench = { ...side, cell, guarded, pocketed };

    let roughed: Roughed = new Map();
    let history = JSON.stringify([
      side.key,
      cell,
      side.isRoughed,
      side.safeHeight,
      side.rotaries,
      side.surroundings?.margin,
    ]);
    let everything = history;
    const used = new Set<string>();
    const cuts: Cut[] = [];
    const remarks: Remark[] = [];
    for (const [index, settings] of operations.entries()) {
      await breathe(options.signal);
      const operation = operationOf(settings);
      const looksBack = operation.looksBack?.(settings);
      const meetsTabs = ['cut-out', 'drill', 'flip'].includes(settings.kind);
      const mounting = side.surroundings ? JSON.stringify(settings.tool) : '';
      const shape = shapeOf(settings) + mounting + (isSkirted(settings) ? skirtKey : meetsTabs ? tabKey : '');
      everything += shape;
      const key = looksBack ? `all ${everything}` : history + shape;
      const { onPasses } = options;
      const watched = {
        ...options,
        onPasses: onPasses && ((passes: Float64Array[]) => onPasses(index, passes)),
      };
      const result: Planned =
        this.planned.get(key) ??
        (await planOperation(bench, roughed, looksBack ? [...cuts] : [], settings, watched));
      this.planned.set(key, result);
      used.add(key);
      cuts.push({ cutter: settings.tool.cutter, path: result.path });
      remarks.push(
        ...result.remarks.map((remark) =>
          remark.stickOut ? { ...remark, operation: side.first + index } : remark,
        ),
      );
      roughed = result.roughed;
      if (operation.clears) history = key;
      if (settings.kind === 'pocket') pocketed.push(pocketerOf(settings));
    }
    for (const key of this.planned.keys()) if (!used.has(key) && !this.isHoarding) this.planned.delete(key);
    const taken = [...side.carvings.flatMap(({ shape }) => shape), ...side.named];
    const leftOver = this.leftOver(everything, () => leftOverBy(side, operations, taken, holding));
    return { paths: cuts.map(({ path }) => path), remarks, leftOver };
  }
}
