import { expect, test } from 'vitest';
import { footAt } from './nearest.ts';
import { projectLoops } from './project.ts';

const CLOSENESS = { tolerance: 1e-5, slack: 1e-3, limit: 0.05 };
const W = Math.SQRT1_2;
const CIRCLE = [
  [1, 0, 1],
  [1, 1, W],
  [0, 1, 1],
  [-1, 1, W],
  [-1, 0, 1],
  [-1, -1, W],
  [0, -1, 1],
  [1, -1, W],
  [1, 0, 1],
];

/** From a radius of 5 at Z 0 to `top` at Z 5, with its seam along +X. */
const revolved = (top) => ({
  degreeU: 2,
  degreeV: 1,
  knotsU: Float64Array.of(0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4),
  knotsV: Float64Array.of(0, 0, 1, 1),
  points: Float64Array.from(CIRCLE.flatMap(([x, y, w]) => [5 * x, 5 * y, 0, w, top * x, top * y, 5, w])),
});
const edgeOf = (pointAt) => ({ stations: Array.from({ length: 17 }, (_, i) => i / 16), pointAt });
const around = (t, radius, z) => [radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t), z];
const forwards = (edge) => ({ edge, isReversed: false });
const backwards = (edge) => ({ edge, isReversed: true });
const BASE = forwards(edgeOf((t) => around(t, 5, 0)));

test('a cone bounded by its base, its seam twice and its pole is the whole patch', () => {
  const seam = edgeOf((t) => [5 - 5 * t, 0, 5 * t]);
  const patch = revolved(0);
  expect(projectLoops(patch, [[BASE, forwards(seam), backwards(seam)]], CLOSENESS).face).toEqual({ patch });
});

test.each([0, 0.02])('a cylinder cut aslant follows the cut, with a seam edge that strays by %s', (stray) => {
  const seam = edgeOf((t) => [5, 4 * stray * t * (1 - t), 4 * t]);
  const cut = edgeOf((t) => around(t, 5, 3 + Math.cos(2 * Math.PI * t)));
  const patch = revolved(5);
  const { face } = projectLoops(patch, [[BASE, forwards(seam), backwards(cut), backwards(seam)]], CLOSENESS);
  const [loop] = face.loops;
  let checked = 0;
  for (let at = 0; at + 2 < loop.length; at += 2) {
    const [u, v] = [(loop[at] + loop[at + 2]) / 2, (loop[at + 1] + loop[at + 3]) / 2];
    if (v === 0 || u < 0.01 || u > 3.99) continue;
    const [x, , z] = footAt(patch, [u, v], [0, 0, 0]).point;
    expect(Math.abs(z - 3 - x / 5)).toBeLessThan(2 * CLOSENESS.tolerance);
    checked++;
  }
  expect(checked).toBeGreaterThan(100);
});

test('edges that are off the surface, or do not close on it, give no face', () => {
  const wide = forwards(edgeOf((t) => around(t, 6, 0)));
  expect(projectLoops(revolved(5), [[wide]], CLOSENESS)).toBeUndefined();
  expect(projectLoops(revolved(5), [[BASE]], CLOSENESS)).toBeUndefined();
});
