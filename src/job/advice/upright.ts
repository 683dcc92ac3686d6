import { breathe, inlineRunner, type WorkOptions } from '../../base/work.ts';
import { type Box, sizeOf } from '../../geometry/box.ts';
import { lengthOf, planDistance, pointAt } from '../../geometry/polyline.ts';
import { followTask } from '../../toolpath/operations/finish.ts';
import { siteOf } from '../../toolpath/operations/finish-site.ts';
import { raster } from '../../toolpath/patterns/raster.ts';
import { StockMap } from '../../toolpath/stock-map.ts';
import { type Finishing, withAngle, withRidge } from './apply.ts';
import type { Subject } from './subject.ts';
import type { Direction } from './sweep.ts';

/**
 * Upright passes are cheap, and run on over walls and past the part's edges, which no closed form knows of. So the
 * raster is spaced as a real one is, and about `count` of its passes are followed.
 */
export async function measuredUpright(
  subject: Subject,
  settings: Finishing,
  block: Box,
  estimate: Direction,
  count: number,
  { runner = inlineRunner, signal }: WorkOptions,
): Promise<Direction> {
  const { tree, target, floor, ridge, tolerance } = subject;
  const workpiece = {
    tree,
    target: target === tree ? undefined : target,
    stock: new StockMap(block, Math.max(...sizeOf(block))),
    isRoughed: true,
    safeZ: block.max[2],
    tolerance: Math.max(tolerance, ridge),
    floor,
    pocketed: [],
    carvings: [],
    earlier: [],
  };
  const { angle } = estimate;
  const site = siteOf(workpiece, withAngle(withRidge(settings, ridge), angle));
  await breathe(signal);
  const guides = await raster.guides(tree, site, { kind: 'raster', angle }, { signal });
  const size = Math.min(count, guides.length);
  const some = Array.from({ length: size }, (_, i) => [
    guides[Math.floor(((i + 0.5) * guides.length) / size)],
  ]);
  const followed = await runner.map(followTask, { tree, site }, some, { signal });
  const length = followed.flatMap(({ passes }) => passes).reduce((sum, { tips }) => sum + lengthOf(tips), 0);
  const [first, last] = [guides[0], guides[guides.length - 1]].map(({ points }) => points);
  // The guides are parallel and of one length, but may run either way.
  const width = Math.min(...[0, 1].map((end) => planDistance(pointAt(first, 0), pointAt(last, end))));
  return {
    ...estimate,
    length: (length * guides.length) / size,
    passes: Math.round((followed.filter(({ passes }) => passes.length > 0).length * guides.length) / size),
    stepover: guides.length > 1 ? width / (guides.length - 1) : site.pitch,
  };
}
