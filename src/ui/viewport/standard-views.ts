import type { Vec3 } from '../../geometry/box.ts';

export const CORNER_VIEW: Vec3 = [0.32, -0.8, 0.92];
/** Lower, to see under the head. */
export const MACHINE_VIEW: Vec3 = [0.62, -1, 0.5];

/** Each is the direction from the job to the eye. */
export const STANDARD_VIEWS: Record<string, Vec3> = {
  Corner: CORNER_VIEW,
  Top: [0, 0, 1],
  Front: [0, -1, 0],
  Right: [1, 0, 0],
};
