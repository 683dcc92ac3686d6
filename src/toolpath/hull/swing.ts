import { cos, length2, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix } from '../../geometry/polyline.ts';
import { dot, moved, scaled, unit } from '../../geometry/vector.ts';
import { passOf, stanceBetween, stancesOf } from '../lean/stance.ts';
import type { Pass } from '../site.ts';

/** Each axis, drawn back to within `swing` of the one before it. */
function trailing(axes: readonly Vec3[], swing: number): Vec3[] {
  let before = axes[0];
  return axes.map((axis) => {
    const cosine = dot(axis, before);
    if (cosine >= cos(swing)) return (before = axis);
    return (before = moved(scaled(before, cos(swing)), unit(moved(axis, before, -cosine)), sin(swing)));
  });
}

/** The axes, each within `swing` of the last. A turn that is too quick is begun as much early as it is ended late. */
export function withinSwing(axes: readonly Vec3[], swing: number): Vec3[] {
  const [late, early] = [trailing(axes, swing), trailing(axes.toReversed(), swing).reverse()];
  return trailing(
    late.map((axis, i) => unit(mix(axis, early[i], 0.5))),
    swing,
  );
}

/** Leaves room for the rounding of printed angles. */
const ROOM = 0.98;

/** The same motion, divided wherever smoothing or avoiding a collision has made a move turn by more than `swing`. */
export function dividedBySwing(pass: Pass, swing: number): Pass {
  const stances = stancesOf(pass).flatMap((to, i, all) => {
    const from = all[Math.max(0, i - 1)];
    const steepest = Math.min(Math.PI / 2, Math.max(Math.abs(from.tilt), Math.abs(to.tilt)));
    const turned = length2(to.tilt - from.tilt, sin(steepest) * (to.turn - from.turn));
    const parts = Math.max(1, Math.ceil(turned / (ROOM * swing)));
    return [...Array.from({ length: parts - 1 }, (_, k) => stanceBetween(from, to, (k + 1) / parts)), to];
  });
  return { ...pass, ...passOf(stances, pass.rank) };
}
