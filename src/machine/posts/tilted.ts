import type { Feeds } from '../../tooling/feeds.ts';
import type { Toolpath } from '../../toolpath/toolpath.ts';
import type { Pose } from '../pose.ts';

/** Writes the moves of a path that has angles, with the tool already at its first pose. */
export interface TiltedTracer {
  trace(path: Toolpath, feeds: Feeds): void;
}

/** How far a rapid may leave its line, in millimetres. */
export const RAPID_BOW = 0.05;

export const poseIn = ({ tips, angles }: Toolpath, pose: number): Pose => [
  tips[3 * pose],
  tips[3 * pose + 1],
  tips[3 * pose + 2],
  angles?.[2 * pose] ?? 0,
  angles?.[2 * pose + 1] ?? 0,
];

export const turnsRotaries = ({ angles }: Toolpath): boolean => angles?.some((angle) => angle !== 0) ?? false;
