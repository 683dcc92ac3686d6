import { InputError } from '../base/errors.ts';
import { memory } from '../base/memory.ts';
import { breathe, type WorkOptions } from '../base/work.ts';
import type { Vec3 } from '../geometry/box.ts';
import { type Flip, flipOf, flipped } from '../geometry/flip.ts';
import { rigidlyMoved } from '../geometry/map-mesh.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { mapLine, type Polyline } from '../geometry/polyline.ts';
import { mapShape, type Shape } from '../geometry/shape.ts';
import { indexMesh, type MeshTree } from '../geometry/tree.ts';
import { rotariesOf } from '../machine/kinematics.ts';
import type { Model } from '../models/model.ts';
import { isExact } from '../models/surface/model.ts';
import { type Holding, holdingOf } from '../toolpath/flat/holding.ts';
import type { Tab } from '../toolpath/flat/tabs.ts';
import { operationOf } from '../toolpath/operations/index.ts';
import type { Remark } from '../toolpath/operations/operation.ts';
import { checkMounting, movedRemark } from '../toolpath/plan.ts';
import type { Toolpath } from '../toolpath/toolpath.ts';
import { avoids, surroundingsOf } from './clearance.ts';
import { cutsOf } from './conditions.ts';
import { type NarrowItems, narrowItemsOf } from './narrow-items.ts';
import type { Job } from './schema.ts';
import { layoutOf, setUp, type Setup } from './setup.ts';
import { shapeOf, type SidePlan, SidePlanner } from './side-planner.ts';
import { checkSides, flipIn, undersideCount } from './sides.ts';

export interface PlanJobOptions extends WorkOptions {
  /** Called with passes as they are found. An operation that need not be planned again gives none. */
  readonly onPasses?: (operation: number, passes: Polyline[]) => void;
}

export interface Plan {
  readonly setup: Setup;
  /** One for each operation. Some, but not all, may be empty. Those on the underside are as the machine cuts them. */
  readonly paths: readonly Toolpath[];
  /** Why each empty one is empty. */
  readonly warnings: readonly string[];
  /** Settings that were not taken as they stand. */
  readonly remarks: readonly Remark[];
  /** What holds the part that is cut out, and the outlines along which tabs may be put. Empty with no cut-out. */
  readonly tabs: readonly Tab[];
  readonly outline: Shape;
  /** The tabs as solids, which no cut may enter. */
  readonly kept?: Mesh;
  /** In two-sided work, how the stock is turned over, and the part with its underside up. */
  readonly underside?: { readonly flip: Flip; readonly tree: MeshTree };
}

/** Plans jobs on one model, and does again only what a changed setting bears on. */
export class Planner {
  readonly model: Model;
  private readonly setups = memory<Setup>(1);
  private readonly undersides = memory<NonNullable<Plan['underside']>>(1);
  private readonly holdings = memory<Holding | undefined>(1);
  private readonly narrows = memory<NarrowItems[]>(1);
  private readonly top = new SidePlanner();
  private readonly bottom = new SidePlanner();

  constructor(model: Model) {
    this.model = model;
  }

  setUp(job: Job): Setup {
    return this.setups(this.keyOf(job), () => setUp(this.model, job));
  }

  /** Forgets no path until `use` is done, for work that goes back and forth between jobs. */
  async hoarding<Result>(use: () => Promise<Result>): Promise<Result> {
    this.top.isHoarding = this.bottom.isHoarding = true;
    try {
      return await use();
    } finally {
      this.top.isHoarding = this.bottom.isHoarding = false;
    }
  }

  async plan(job: Job, options: PlanJobOptions = {}): Promise<Plan> {
    options.onProgress?.({ stage: 'Placing the model', fraction: 0 });
    const setup = this.setUp(job);
    const { tree, stock: block, shift, turning, carvings } = setup;
    const { tolerance, safeHeight } = job;
    const operations = cutsOf(job);
    for (const settings of operations) checkMounting(settings, turning);
    checkSides(operations);

    const about = flipIn(operations)?.about;
    const key = `${this.keyOf(job)} ${about} ${tolerance}`;
    const underside =
      about &&
      this.undersides(key, () => {
        const flip = flipOf(about, block);
        return { flip, tree: indexMesh(rigidlyMoved(tree, (point) => flipped(flip, point))) };
      });
    const count = undersideCount(operations);
    const ground = { tree, block, shift, tolerance };
    const holding = this.holdings(key + operations.map(shapeOf).join(), () =>
      holdingOf(ground, operations, underside && { ...underside, count }),
    );
    const common = {
      key,
      turning,
      safeHeight,
      isRoughed: job.stock.roughed,
      rotaries: rotariesOf(job.machine),
      obstacles: setup.obstacles,
      surroundings: avoids(job) ? surroundingsOf(job, setup) : undefined,
    };

    const [behind, inFront] = this.narrows(key + operations.map(shapeOf).join(), () => [
      narrowItemsOf(
        setup.markings.filter(({ face }) => face === 'back'),
        operations.slice(0, count),
      ),
      narrowItemsOf(
        setup.markings.filter(({ face }) => face !== 'back'),
        operations.slice(count),
      ),
    ]);

    const sides: SidePlan[] = [];
    if (underside) {
      const back = (point: Vec3) => flipped(underside.flip, point);
      const side = {
        ...common,
        ...ground,
        tree: underside.tree,
        holding: holding?.underside,
        carvings: [],
        named: mapShape(
          behind.area.map((loop) => loop.toReversed()),
          (corner) => {
            const [x, y] = back([...corner, 0]);
            return [x, y];
          },
        ),
        first: 0,
      };
      const planned = await this.bottom.plan(side, operations.slice(0, count), {
        ...options,
        onPasses: (index, passes) =>
          options.onPasses?.(
            index,
            passes.map((pass) => mapLine(pass, back)),
          ),
      });
      const turnedBack = (remark: Remark) => movedRemark(remark, back);
      sides.push({
        ...planned,
        remarks: planned.remarks.map(turnedBack),
        leftOver: planned.leftOver.map(turnedBack),
      });
    }
    await breathe(options.signal);
    sides.push(
      await this.top.plan(
        { ...common, ...ground, holding, carvings, named: inFront.area, first: count },
        operations.slice(count),
        {
          ...options,
          onPasses: options.onPasses && ((index, passes) => options.onPasses?.(count + index, passes)),
        },
      ),
    );

    const paths = sides.flatMap((side) => side.paths);
    const leftOver = [...behind.remarks, ...inFront.remarks, ...sides.flatMap((side) => side.leftOver)];
    const blocked = sides.flatMap((side) => side.remarks.filter(({ uncut }) => uncut));
    return {
      setup,
      paths,
      warnings: explainEmpty(operations, paths, [...blocked, ...leftOver]),
      remarks: [...(holding?.remarks ?? []), ...sides.flatMap((side) => side.remarks), ...leftOver],
      tabs: holding?.tabs ?? [],
      outline: holding?.cutLine ?? [],
      kept: holding?.kept,
      underside,
    };
  }

  private keyOf(job: Job): string {
    return JSON.stringify([layoutOf(job), isExact(this.model) && job.tolerance]);
  }
}

function explainEmpty(
  operations: Job['operations'],
  paths: readonly Toolpath[],
  [cause]: readonly Remark[],
): string[] {
  const empty = operations.filter((_, index) => paths[index].moves.length === 0);
  const reasons = empty.map((settings) => {
    const operation = operationOf(settings);
    return `${operation.title(settings)} has nothing to cut. ${operation.whyEmpty(settings)}`;
  });
  if (empty.length < operations.length) return reasons;
  if (cause?.uncut) throw new InputError(`The job yields no path. ${cause.message}`, cause.remedy);
  throw new InputError(
    `The job yields no path. ${reasons.join(' ')}${cause ? ` ${cause.message}` : ''}`,
    cause?.remedy ?? 'Change the pattern, cutter or boundary.',
  );
}
