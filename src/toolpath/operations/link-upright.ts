import { breathe } from '../../base/work.ts';
import { Dropper } from '../../contact/drop.ts';
import { boxOf, type Vec3 } from '../../geometry/box.ts';
import * as lines from '../../geometry/polyline.ts';
import { overObstacles } from '../avoid/over.ts';
import { toolProof } from '../avoid/proof.ts';
import type { StandingGuard } from '../avoid/standing.ts';
import { stancesOf } from '../lean/stance.ts';
import { Linker } from '../link.ts';
import { WorkQueue } from '../order.ts';
import { PickGuard } from '../picked.ts';
import { Refiner } from '../refine.ts';
import type { Pass, Site } from '../site.ts';
import { Move, type Toolpath } from '../toolpath.ts';
import type { PlanOptions, Workpiece } from './operation.ts';

/** The cutter stays down for a way of up to this many radii; a longer one is quicker as a hop. */
const LONGEST_STAY_DOWN = 5;

export async function linkUpright(
  { tree, stock, safeZ, table }: Workpiece,
  site: Site,
  passes: readonly Pass[],
  isDirected: boolean,
  { signal, onProgress }: PlanOptions,
  standing?: StandingGuard,
): Promise<Toolpath> {
  const { profile, boundary, budget, pitch, region, avoidance } = site;
  const proof = avoidance && toolProof(avoidance.surroundings, avoidance.tool);
  const guard = new PickGuard(site);
  const linker = new Linker({ profile, stock, safeZ, boundary, fit: budget.fit, hasArcs: !table });
  const refiner = new Refiner(new Dropper(tree, profile), budget.chord);
  const queue = new WorkQueue(
    passes.map((pass) => ({ ...pass, box: boxOf(pass.tips) })),
    2 * pitch,
  );
  const distanceTo = (tips: lines.Polyline, from: Vec3): number =>
    lines.isClosed(tips)
      ? lines.nearestOn(tips, from).distance
      : Math.min(
          lines.distance(from, lines.pointAt(tips, 0)),
          isDirected ? Infinity : lines.distance(from, lines.lastPoint(tips)),
        );

  /** The way to the next pass over the surface, if it is short and meets no more stock than its ends do. */
  const stayDown = (from: Vec3, to: Vec3): lines.Polyline | undefined => {
    const gap = lines.planDistance(from, to);
    const longest = Math.max(LONGEST_STAY_DOWN * profile.radius, 3 * pitch);
    if (gap > longest) return undefined;
    // Levels that are cut only in part leave a shaft, and the one clear way out of it is straight up.
    if (isDirected && (site.rest ?? site.zone) && to[2] - from[2] > profile.radius) return undefined;
    const way = refiner.rideOver(from, to);
    if (lines.lengthOf(way) > lines.distance(from, to) + longest) return undefined;
    if (!guard.allows(guard.posesOf({ tips: way }))) return undefined;
    if (proof && !proof.clears(stancesOf({ tips: way }))) return undefined;
    if (standing && !standing.allows(stancesOf({ tips: way }))) return undefined;
    const atEnds = Math.max(...[from, to].map((end) => stock.depthOfCut(profile, end, end)), 0);
    const depth = linker.depthAlong(way);
    return depth <= atEnds + profile.radius / 4 || (gap <= 3 * pitch && depth < Infinity) ? way : undefined;
  };

  for (let done = 0; done < passes.length; done++) {
    await breathe(signal);
    onProgress?.({ stage: 'Linking the passes', fraction: done / passes.length });
    const from = linker.position ?? [region.min[0], region.min[1], safeZ];
    let { tips } = queue.take(from, (pass) => distanceTo(pass.tips, from))!;
    if (lines.isClosed(tips)) tips = lines.startedNear(tips, from);
    else if (distanceTo(tips, from) < lines.distance(from, lines.pointAt(tips, 0)))
      tips = lines.reversed(tips);
    const start = lines.pointAt(tips, 0);
    const way = linker.position && stayDown(from, start);
    if (!way) linker.retractTo(start);
    else if (lines.distance(from, start) > 0) linker.feed(Move.link, way);
    linker.feed(Move.cut, tips);
  }
  return proof ? overObstacles(linker.finish(), proof, !table) : linker.finish();
}
