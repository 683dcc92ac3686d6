import type { Vec2, Vec3 } from './box.ts';
import { cross, minus, moved } from './vector.ts';

const turn = (a: Vec2, b: Vec2, c: Vec2) => (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
const isSame = (a: Vec2, b: Vec2) => a[0] === b[0] && a[1] === b[1];

/** The outline as seen along the axis nearest its normal, running anticlockwise. */
function flattened(corners: readonly Vec3[]): Vec2[] {
  const spokes = corners.map((corner) => minus(corner, corners[0]));
  const normal = spokes.reduce<Vec3>(
    (sum, spoke, i) => moved(sum, cross(spoke, spokes[(i + 1) % spokes.length]), 1),
    [0, 0, 0],
  );
  const axis = [1, 2].reduce((most, k) => (Math.abs(normal[k]) > Math.abs(normal[most]) ? k : most), 0);
  const sign = normal[axis] < 0 ? -1 : 1;
  return spokes.map((spoke) => [spoke[(axis + 1) % 3], sign * spoke[(axis + 2) % 3]]);
}

/**
 * Fills an outline in space, concave or not, by clipping ears. Gives three corner numbers for each
 * triangle, wound as the outline is. Where an outline crosses itself, what is left is filled with a fan.
 */
export function fillOutline(corners: readonly Vec3[]): number[] {
  // A repeated corner would hide which way the outline turns there.
  const kept = [...corners.keys()].filter((i) =>
    corners[i].some((value, axis) => value !== corners[(i + 1) % corners.length][axis]),
  );
  return kept.length < 3 ? [] : clipEars(flattened(kept.map((i) => corners[i]))).map((i) => kept[i]);
}

function clipEars(flat: readonly Vec2[]): number[] {
  const count = flat.length;
  const next = flat.map((_, i) => (i + 1) % count);
  const previous = flat.map((_, i) => (i || count) - 1);
  const isConvex = (i: number) => turn(flat[previous[i]], flat[i], flat[next[i]]) > 0;
  // Only a corner that is not convex can reach into an ear.
  const dents = new Set(next.filter((i) => !isConvex(i)));
  const isEar = (i: number) => {
    if (!isConvex(i)) return false;
    const [a, b, c] = [flat[previous[i]], flat[i], flat[next[i]]];
    for (const dent of dents) {
      const p = flat[dent];
      const isInside = turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && turn(c, a, p) >= 0;
      if (isInside && !isSame(p, a) && !isSame(p, b) && !isSame(p, c)) return false;
    }
    return true;
  };

  const triangles: number[] = [];
  let at = 1;
  for (let left = count, misses = 0; left > 3 && misses < left; at = next[at]) {
    misses++;
    if (!isEar(at)) continue;
    const [before, after] = [previous[at], next[at]];
    triangles.push(before, at, after);
    next[before] = after;
    previous[after] = before;
    for (const neighbour of [before, after]) if (isConvex(neighbour)) dents.delete(neighbour);
    left--;
    misses = 0;
  }
  for (const hub = previous[at]; next[at] !== hub; at = next[at]) triangles.push(hub, at, next[at]);
  return triangles;
}
