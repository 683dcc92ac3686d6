import { cos, sin } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix } from '../../geometry/polyline.ts';
import { dot, moved, scaled, unit } from '../../geometry/vector.ts';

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
