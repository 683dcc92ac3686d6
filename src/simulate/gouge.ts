import { defineTask, runStage, type Span, spansOf, type WorkOptions } from '../base/work.ts';
import { Dropper } from '../contact/drop.ts';
import type { Vec3 } from '../geometry/box.ts';
import { mix, pointAt } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { type Motion, Travel } from '../machine/motion.ts';
import type { OffsetProfile } from '../tooling/profile.ts';

/** Moves in a row that each bring a solid deeper into the part than the limit. */
export interface Intrusion {
  readonly move: number;
  readonly lastMove: number;
  /** The deepest of them. */
  readonly depth: number;
  /** The point of the part that the first of them reaches. */
  readonly at: Vec3;
}

export interface Intrusions {
  /** The deepest entry of the part into the solid, over every move. It stops at the solid's radius. */
  readonly depth: number;
  readonly runs: Intrusion[];
}

interface Probe {
  /** By tool number. A tool without one is passed over. */
  readonly solids: Record<number, OffsetProfile | undefined>;
  readonly limit: number;
}

const PRECISION = 2e-5;
const MOVES_PER_TASK = 2048;

/** The part is at least d deep in a solid exactly when it touches that solid shrunk by d. */
class Gauge {
  private readonly whole: Dropper;
  private readonly byDepth = new Map<number, Dropper>();
  at: Vec3 = [0, 0, 0];

  constructor(tree: MeshTree, { profile, rise }: OffsetProfile) {
    this.whole = new Dropper(tree, profile, rise);
  }

  isDeeper(a: Vec3, b: Vec3, depth: number): boolean {
    if (!this.byDepth.has(depth)) this.byDepth.set(depth, this.whole.offset(-depth));
    return depth < this.whole.profile.radius && this.touches(this.byDepth.get(depth)!, a, b);
  }

  depthBeyond(a: Vec3, b: Vec3, known: number): number {
    let low = known;
    let high = this.whole.profile.radius;
    while (high - low > PRECISION) {
      const depth = Math.min((low + high) / 2, 4 * low + 0.001);
      if (this.touches(this.whole.offset(-depth), a, b)) low = depth;
      else high = depth;
    }
    return high;
  }

  private touches(shrunk: Dropper, a: Vec3, b: Vec3): boolean {
    const lift = shrunk.lift(a[0], a[1], a[2], b[0], b[1], b[2]);
    if (lift === 0) return false;
    const [x, y, z] = mix(a, b, shrunk.fraction);
    const { contactX, contactY, contactZ } = shrunk.contact;
    this.at = [x + contactX, y + contactY, Math.max(contactZ, z)];
    return true;
  }
}

export const intrusionTask = defineTask(
  'intrusions',
  (
    { tree, motion, probe }: { tree: MeshTree; motion: Motion; probe: Probe },
    { start, end }: Span,
  ): Intrusions => {
    const gauges = new Map<number, Gauge>();
    const runs: Intrusion[] = [];
    let deepest = 0;
    for (let move = start; move < end; move++) {
      const tool = motion.tools[move];
      const solid = probe.solids[tool];
      if (!solid) continue;
      if (!gauges.has(tool)) gauges.set(tool, new Gauge(tree, solid));
      const gauge = gauges.get(tool)!;
      const b = pointAt(motion.tips, move);
      const a = motion.travels[move] === Travel.jump ? b : pointAt(motion.tips, move - 1);
      const noticed = Math.min(probe.limit, Math.max(deepest, PRECISION));
      if (!gauge.isDeeper(a, b, noticed)) continue;
      const run = runs.at(-1)?.lastMove === move - 1 ? runs.at(-1) : undefined;
      const depth =
        run && !gauge.isDeeper(a, b, run.depth) && gauge.isDeeper(a, b, probe.limit)
          ? run.depth
          : gauge.depthBeyond(a, b, noticed);
      deepest = Math.max(deepest, depth);
      if (depth <= probe.limit) continue;
      if (run) runs[runs.length - 1] = { ...run, lastMove: move, depth: Math.max(depth, run.depth) };
      else runs.push({ move, lastMove: move, depth, at: gauge.at });
    }
    return { depth: deepest, runs };
  },
);

/** Measures, exactly and over whole moves, how deep each tool's solid goes into the part. */
export async function findIntrusions(
  stage: string,
  tree: MeshTree,
  motion: Motion,
  probe: Probe,
  work: WorkOptions,
): Promise<Intrusions> {
  const spans = spansOf(motion.travels.length, MOVES_PER_TASK);
  const parts = await runStage(work, stage, intrusionTask, { tree, motion, probe }, spans);
  const runs: Intrusion[] = [];
  for (const run of parts.flatMap((part) => part.runs)) {
    const before = runs.at(-1);
    if (before?.lastMove !== run.move - 1) runs.push(run);
    else
      runs[runs.length - 1] = { ...before, lastMove: run.lastMove, depth: Math.max(before.depth, run.depth) };
  }
  return { depth: parts.reduce((most, part) => Math.max(most, part.depth), 0), runs };
}
