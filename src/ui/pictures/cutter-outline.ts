import type { Vec2 } from '../../geometry/box.ts';
import type { Profile } from '../../tooling/profile.ts';

const CORNER_STEPS = 10;

/** One side of a cutter from its tip to its shoulder, as distances from the axis and heights. */
export function cutterOutline({ radius, flat, corner, coneStart, shoulder }: Profile): Vec2[] {
  const sweep = corner > 0 ? Math.asin(Math.min(1, (coneStart - flat) / corner)) : 0;
  const arc = Array.from({ length: CORNER_STEPS + 1 }, (_, step): Vec2 => {
    const angle = (sweep * step) / CORNER_STEPS;
    return [flat + corner * Math.sin(angle), corner * (1 - Math.cos(angle))];
  });
  return [[0, 0], ...arc, [radius, shoulder]];
}
