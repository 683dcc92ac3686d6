import type { z } from 'zod';
import { between, type Entry, field } from '../../base/fields.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { Surroundings } from '../../contact/clearance/guard.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Polyline } from '../../geometry/polyline.ts';
import type { Shape } from '../../geometry/shape.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Carving } from '../../models/design.ts';
import type { Cutter } from '../../tooling/cutter.ts';
import type { Pocketer } from '../flat/floors.ts';
import type { Holding } from '../flat/holding.ts';
import type { Approach } from '../indexed.ts';
import type { Rotaries } from '../rotaries.ts';
import type { Turning } from '../rotary/turning.ts';
import type { StockMap } from '../stock-map.ts';
import type { StockView } from '../stock-views.ts';
import type { Toolpath } from '../toolpath.ts';

/** The part on the machine, in work coordinates. */
export interface Workpiece {
  readonly tree: MeshTree;
  /** As the operations before have left it. Roughing cuts it further. */
  readonly stock: StockMap;
  /** Whether the stock was cut close to shape before the job, in a way that `stock` does not know. */
  readonly isRoughed: boolean;
  /** Whether roughing has left stock standing, to keep its tool from colliding. */
  readonly isHindered?: boolean;
  readonly safeZ: number;
  readonly tolerance: number;
  /** The tip of an upright cutter never goes below this. */
  readonly floor: number;
  /** In a job with a cut-out, the cutter's axis stays inside this area, so that the frame is left alone. */
  readonly limit?: Shape;
  /** Present in a job with a cut-out. */
  readonly holding?: Holding;
  /** The part with what guards the tabs and the frame. Roughing and finishing are given it as their `tree`. */
  readonly guarded?: MeshTree;
  /** The pockets before this operation. */
  readonly pocketed: readonly Pocketer[];
  /** The faces that the operation is to finish, if not all, and those that it is to keep off. */
  readonly target?: MeshTree;
  readonly avoided?: MeshTree;
  /** The machine's, if it has five axes. */
  readonly rotaries?: Rotaries;
  /** Present when the workpiece is seen from an indexed direction, in which the table is not level. */
  readonly table?: Table;
  /** Present when the stock turns on a fourth axis. */
  readonly turning?: Turning;
  readonly carvings: readonly Carving[];
  /** Present if the path is to avoid collisions: what the whole tool must keep off, as this operation sees it. */
  readonly surroundings?: Surroundings;
  /** For an operation that chooses its own directions to cut from. */
  readonly indexer?: Indexer;
  /** The operations before this one, in order. Empty unless it `looksBack`. */
  readonly earlier: readonly Cut[];
}

/** Lets one operation clear stock from several directions, with the rotaries still. */
export interface Indexer {
  /** What is known of the stock by now. */
  views(): StockView[];
  /** Turns a path that is planned upright, on the workpiece as seen from there, into one that leans. */
  cutFrom(approach: Approach, plan: ViewPlanner): Promise<Toolpath>;
}

export type ViewPlanner = (workpiece: Workpiece, options: PlanOptions) => Promise<Toolpath>;

/** An operation that has been planned. */
export interface Cut {
  readonly cutter: Cutter;
  readonly path: Toolpath;
}

/** The table's top: the points whose distance along `up` is `height`. */
export interface Table {
  readonly up: Vec3;
  readonly height: number;
}

/** Something that the user should know about how their settings were taken. */
export interface Remark {
  readonly message: string;
  readonly remedy: string;
  /** Where on the part to look. */
  readonly at?: Vec3;
  /** The item of the design that it is about. */
  readonly item?: number;
  /** It tells what was done, and nothing is amiss. */
  readonly isNote?: boolean;
  /** It says that the part would fall free, which the check then need not repeat. */
  readonly isLoose?: boolean;
  /** For one that offers a stick-out: which of the job's cuts it is about. */
  readonly operation?: number;
  /** Stretches of path that were left out because the tool would collide there. */
  readonly uncut?: readonly Polyline[];
  /** A stick-out with which the cut would reach them. */
  readonly stickOut?: number;
}

export const depthField = field(between(0.01, 10_000, 'mm').optional(), {
  label: 'Depth limit',
  help: 'The cut goes no further than this below the top of the model.',
  unit: 'mm',
  advanced: true,
});

export interface PlanOptions extends WorkOptions {
  readonly onRemark?: (remark: Remark) => void;
  /** Called with passes as they are found, in no set order and before they are trimmed or linked. */
  readonly onPasses?: (passes: Polyline[]) => void;
}

export interface Operation<Schema extends z.ZodObject = z.ZodObject> extends Entry {
  readonly schema: Schema;
  /** It takes what it cuts out of `Workpiece.stock`, so the operations after it depend on it. */
  readonly clears?: boolean;
  /** It leaves final surface. */
  readonly finishes?: boolean;
  /** It is for stock that turns on a fourth axis. The others are for stock that lies on a table. */
  readonly isRotary?: boolean;
  /** Whether it needs `Workpiece.earlier`. */
  looksBack?(settings: z.infer<Schema>): boolean;
  /** Its name in a program and on the screen. */
  title(settings: z.infer<Schema>): string;
  /** The values used for the settings that were left out. */
  automatic(settings: z.infer<Schema>): Record<string, number>;
  /** Why it found nothing to cut, as a sentence. */
  whyEmpty(settings: z.infer<Schema>): string;
  plan(workpiece: Workpiece, settings: z.infer<Schema>, options: PlanOptions): Promise<Toolpath>;
}
