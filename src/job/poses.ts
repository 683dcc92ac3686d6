import { clamp } from '../base/maths.ts';
import { defineTask, runStage, spansOf, type WorkOptions } from '../base/work.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Cutter } from '../tooling/cutter.ts';
import { profileOf } from '../tooling/profile.ts';
import { POSTURES, type PostureName } from '../toolpath/postures/index.ts';
import type { PoseSettings } from '../toolpath/postures/posture.ts';
import { checkSolver } from '../toolpath/postures/solvers.ts';

const POINTS_PER_TASK = 4096;
const LEAST_TASKS = 8;

interface Request {
  readonly cutter: Cutter;
  readonly posture: PostureName;
  readonly tilt?: PoseSettings;
}

export const poseTask = defineTask(
  'poses',
  ({ tree, request }: { tree: MeshTree; request: Request }, footprints: Float64Array) => {
    const poseAt = POSTURES[request.posture].poser(
      tree,
      profileOf(request.cutter),
      tree.box.min[2],
      request.tilt,
    );
    const poses = new Float64Array(3 * footprints.length);
    for (let i = 0; i < footprints.length; i += 2) {
      const { tip, axis } = poseAt(footprints[i], footprints[i + 1]);
      for (let k = 0; k < 3; k++) {
        poses[3 * i + k] = tip[k];
        poses[3 * i + 3 + k] = axis[k];
      }
    }
    return poses;
  },
);

/** Rests a cutter over each x, y, with the model's lowest Z as the floor. Gives x, y, z, i, j, k for each. */
export async function findPoses(
  tree: MeshTree,
  request: Request,
  footprints: Float64Array,
  work: WorkOptions = {},
): Promise<Float64Array> {
  checkSolver(request.tilt?.solver ?? 'auto', tree);
  const count = footprints.length / 2;
  const spans = spansOf(count, clamp(Math.ceil(count / LEAST_TASKS), 64, POINTS_PER_TASK));
  const batches = spans.map(({ start, end }) => footprints.slice(2 * start, 2 * end));
  const poses = new Float64Array(3 * footprints.length);
  await runStage(work, 'Dropping the cutter', poseTask, { tree, request }, batches, (batch, index) =>
    poses.set(batch, 6 * spans[index].start),
  );
  return poses;
}
