import { sweptToolOf, type SweptVolume } from '../contact/swept.ts';
import { type Motion, Travel } from '../machine/motion.ts';
import { profileOf } from '../tooling/profile.ts';
import type { Tool } from '../tooling/tool.ts';

/** Everything that a program's feed moves sweep. */
export function sweptVolumeOf(motion: Motion, tools: Record<number, Tool>): SweptVolume {
  // The last tool is usually the nearest, and finding it first prunes the rest.
  return [...new Set(motion.tools)].reverse().flatMap((number) => {
    const isCut = (move: number) => motion.travels[move] === Travel.feed && motion.tools[move] === number;
    return sweptToolOf(profileOf(tools[number].cutter), motion, isCut) ?? [];
  });
}
