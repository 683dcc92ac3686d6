/** The tip in work coordinates, and the tilt and turn in radians with ISO 841 signs. */
export type Pose = readonly [x: number, y: number, z: number, tilt: number, turn: number];

/** Part of the way between two poses, or between two sets of joints. */
export const partWay = (from: Pose, to: Pose, share: number): Pose => [
  from[0] + (to[0] - from[0]) * share,
  from[1] + (to[1] - from[1]) * share,
  from[2] + (to[2] - from[2]) * share,
  from[3] + (to[3] - from[3]) * share,
  from[4] + (to[4] - from[4]) * share,
];
