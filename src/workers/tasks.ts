import type { Task } from '../base/work.ts';
import { ADVICE_TASKS } from '../job/advice/tasks.ts';
import { AUTO_TASKS } from '../job/auto/tasks.ts';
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
import { restTask } from '../toolpath/rest.ts';
import { rotaryPassTask } from '../toolpath/rotary/passes.ts';
import { ringTask } from '../toolpath/rotary/rough.ts';
import { sidePassTask } from '../toolpath/rotary/sides/finish.ts';
import { sideFloorTask } from '../toolpath/rotary/sides/share.ts';
import { rotarySpacingTask } from '../toolpath/rotary/spacing.ts';
import { swellTask } from '../toolpath/strip/shared-curves.ts';
import { stripTask } from '../toolpath/strips.ts';
import { ZONE_TASKS } from '../toolpath/zones/tasks.ts';

/** Every task that a pool can be given. */
export const TASKS: readonly Task<never, never, unknown>[] = [
  avoidTask,
  carveTask,
  closestTask,
  creaseTask,
  deviationTask,
  dropGridTask,
  followTask,
  insetTask,
  intrusionTask,
  leftoverTask,
  orientationMapTask,
  pocketTask,
  poseTask,
  reachTask,
  removalTask,
  restTask,
  ringTask,
  rotaryPassTask,
  rotarySpacingTask,
  sideFloorTask,
  sidePassTask,
  stickOutTask,
  stripTask,
  swellTask,
  sweptTask,
  swingTask,
  turningRemovalTask,
  visibilityTask,
  ...ADVICE_TASKS,
  ...AUTO_TASKS,
  ...ZONE_TASKS,
];
