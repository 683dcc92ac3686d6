import type { z } from 'zod';
import type { Entry } from '../../base/fields.ts';
import type { WorkOptions } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Polyline } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Rotaries } from '../rotaries.ts';
import type { StockMap } from '../stock-map.ts';
import type { Toolpath } from '../toolpath.ts';

/** The part on the machine, in work coordinates. */
export interface Workpiece {
  readonly tree: MeshTree;
  /** As the operations before have left it. Roughing cuts it further. */
  readonly stock: StockMap;
  readonly safeZ: number;
  readonly tolerance: number;
  /** The tip of an upright cutter never goes below this. */
  readonly floor: number;
  /** The machine's, if it has five axes. */
  readonly rotaries?: Rotaries;
  /** Present when the workpiece is seen from an indexed direction, in which the table is not level. */
  readonly table?: Table;
}

/** The table's top: the points whose distance along `up` is `height`. */
export interface Table {
  readonly up: Vec3;
  readonly height: number;
}

export interface PlanOptions extends WorkOptions {
  /** Called with passes as they are found, in no set order and before they are trimmed or linked. */
  readonly onPasses?: (passes: Polyline[]) => void;
}

export interface Operation<Schema extends z.ZodObject = z.ZodObject> extends Entry {
  readonly schema: Schema;
  /** Its name in a program and on the screen. */
  title(settings: z.infer<Schema>): string;
  /** The values used for the settings that were left out. */
  automatic(settings: z.infer<Schema>): Record<string, number>;
  /** Why it found nothing to cut, as a sentence. */
  whyEmpty(settings: z.infer<Schema>): string;
  /** What the user should know about how its settings were taken. */
  remarks?(settings: z.infer<Schema>): string[];
  plan(workpiece: Workpiece, settings: z.infer<Schema>, options: PlanOptions): Promise<Toolpath>;
}
