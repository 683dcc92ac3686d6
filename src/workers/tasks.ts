import type { Task } from '../base/work.ts';
import { outcomesTask } from '../job/advice/reacher.ts';
import { sweepTask } from '../job/advice/sweep.ts';
import { gapTask, touchTask } from '../job/auto/ground.ts';
import { sampleTask } from '../job/auto/sample-passes.ts';
import { poseTask } from '../job/poses.ts';
import { closestTask } from '../simulate/clearance/closest.ts';
import { stickOutTask } from '../simulate/clearance/stick-out.ts';
import { intrusionTask } from '../simulate/gouge.ts';
import { deviationTask } from '../simulate/heatmap.ts';
import { leftoverTask } from '../simulate/leftover.ts';
import { removalTask } from '../simulate/stock/removal.ts';
import { turningRemovalTask } from '../simulate/stock/turning/removal.ts';
import { sweptTask } from '../simulate/swept.ts';
import { avoidTask } from '../toolpath/avoid/upright.ts';
import { carveTask } from '../toolpath/carve/passes.ts';
import { dropGridTask } from '../toolpath/drop-grid.ts';
import { insetTask } from '../toolpath/flat/insets.ts';
import { followTask } from '../toolpath/operations/finish.ts';
import { pocketTask } from '../toolpath/operations/pockets.ts';
import { orientationMapTask } from '../toolpath/orient/map.ts';
import { creaseTask } from '../toolpath/patterns/pencil.ts';
import { swingTask } from '../toolpath/reach/passes.ts';
import { reachTask } from '../toolpath/reach/reach.ts';
import { visibilityTask } from '../toolpath/reach/visibility.ts';
import { restOnFacetsTask, restTask } from '../toolpath/rest.ts';
import { rotaryPassTask } from '../toolpath/rotary/passes.ts';
import { ringTask } from '../toolpath/rotary/rough.ts';
import { sidePassTask } from '../toolpath/rotary/sides/finish.ts';
import { sideFloorTask } from '../toolpath/rotary/sides/share.ts';
import { rotarySpacingTask } from '../toolpath/rotary/spacing.ts';
import { swellTask } from '../toolpath/strip/shared-curves.ts';
import { stripTask } from '../toolpath/strips.ts';
import { flatFitTask } from '../toolpath/zones/convex.ts';
import { remainderTask } from '../toolpath/zones/remainder.ts';

/** Every task that a pool can be given. */
export const TASKS: readonly Task<never, never, unknown>[] = [
  avoidTask,
  carveTask,
  closestTask,
  creaseTask,
  deviationTask,
  dropGridTask,
  flatFitTask,
  followTask,
  gapTask,
  insetTask,
  intrusionTask,
  leftoverTask,
  orientationMapTask,
  outcomesTask,
  pocketTask,
  poseTask,
  reachTask,
  remainderTask,
  removalTask,
  restOnFacetsTask,
  restTask,
  ringTask,
  rotaryPassTask,
  rotarySpacingTask,
  sampleTask,
  sideFloorTask,
  sidePassTask,
  stickOutTask,
  stripTask,
  sweepTask,
  swellTask,
  sweptTask,
  swingTask,
  touchTask,
  turningRemovalTask,
  visibilityTask,
];
