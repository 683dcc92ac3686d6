// The acceptance values for Duvedi's drop and tilt and Singh's ray firing, with their cutter: a disc of
// radius 6.7 thickened by 6.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  between,
  coordinate,
  greatestOnFacet,
  profile,
  quad,
  radians,
  sheet,
  treeOf,
} from '../../test/shapes.ts';
import { facetedTree, surfaceModel, surfaceTree } from '../../test/surfaces.ts';
import { rigidlyMoved } from '../geometry/map-mesh.ts';
import { pointOn } from '../geometry/nurbs/patch.ts';
import { tessellate } from '../geometry/nurbs/tessellate.ts';
import { indexMesh } from '../geometry/tree.ts';
import { dot, minus, UP } from '../geometry/vector.ts';
import { outOfView, viewFrom } from '../toolpath/indexed.ts';
import { POSTURES } from '../toolpath/postures/index.ts';
import { AxialDropper } from './axial.ts';
import { circularRay, dropAndTilt, Hinge, rayLean } from './tilt.ts';

const CUTTER = profile('bull:25.4:6');
const ON_MESHES = ['analytical', 'bisection'];
const ON_SURFACES = ['circular-rays', 'drop-rotate-drop'];

const degrees = (angle) => (angle * 180) / Math.PI;
const poserOf = (tree, solver, cutter = CUTTER) =>
  POSTURES['drop-tilt'].poser(tree, cutter, -200, { solver });
const expectNear = (value, expected, within) =>
  expect(Math.abs(value - expected), `${value} for ${expected}`).toBeLessThanOrEqual(within);

/** The distance from a point to the cutter, by the formula of the acceptance check rather than our profile. */
function clearance({ tip, axis }, point) {
  const offset = minus(point, tip);
  const along = dot(offset, axis);
  const r = Math.sqrt(Math.max(0, dot(offset, offset) - along * along));
  return Math.hypot(Math.max(r - 6.7, 0), Math.min(along - 6, 0)) - 6;
}

describe.each(ON_MESHES)('%s on a mesh', (solver) => {
  test('lays the flat bottom on a 30° plane', () => {
    const pose = poserOf(treeOf(sheet((x) => x * Math.tan(radians(30)), 100, 1)), solver)(0, 0);
    expectNear(pose.dropped[2] + 6, 10.79645, 1e-6);
    expect(pose.axis).toEqual([-0.5, 0, Math.sqrt(0.75)].map((value) => expect.closeTo(value, 6)));
  });

  test.each([
    [0, 0],
    [2, 10.48536],
    [4, 22.987811],
    [4.90474, 30],
    [9, 30],
  ])('leans in a 30° groove, %f from the bottom, by %f°', (x, tilt) => {
    const groove = treeOf(sheet((across) => Math.abs(across) * Math.tan(radians(30)), 100, 2));
    expectNear(degrees(poserOf(groove, solver)(x, 0).lean), tilt, 0.02);
  });

  test('is stopped by a wall that meets only the shank', () => {
    const wall = quad([-25, -50, 30], [-25, 50, 30], [-25, 50, 31], [-25, -50, 31]);
    const facets = [...sheet((x) => x * Math.tan(radians(40)), 100, 1), ...wall];
    const pose = poserOf(treeOf(facets), solver)(0, 0);
    expectNear(clearance(pose, [-25, 0, 31]), 0, 0.004);
    expect(degrees(pose.lean)).toBeLessThan(39);
  });

  test('touches without gouging, and would gouge if it leant half a degree more', () => {
    const facets = sheet((x, y) => 5 * Math.sin(x / 11) * Math.cos(y / 14), 70, 10);
    const poseAt = poserOf(treeOf(facets), solver);
    const least = (pose) => {
      const near = facets.filter(([a, b, c]) => clearance(pose, between(a, between(b, c, 0.5), 0.66)) < 8);
      return Math.min(
        ...near.map((corners) => -greatestOnFacet(corners, (point) => -clearance(pose, point), 22)),
      );
    };
    fc.assert(
      fc.property(coordinate(15), coordinate(15), (x, y) => {
        const pose = poseAt(x, y);
        expectNear(least(pose), 0, 1e-4);
        if (!pose.second) return;
        const hinge = new Hinge(CUTTER, { tip: pose.dropped, axis: UP }, pose.first.normal);
        expect(least(hinge.poseAt(pose.lean + radians(0.5)))).toBeLessThan(0);
      }),
      { numRuns: 12 },
    );
  });

  test('matches the exact heights of the biquadratic on 20,000 facets', async () => {
    const poseAt = poserOf(await facetedTree('biquadratic', 100), solver);
    for (const [x, y, z] of [
      [50.8, 76.2, 80.3222],
      [24, 30, 75.2697],
      [72, 120, 78.6825],
    ]) {
      expectNear(poseAt(x, y).dropped[2], z, 0.01);
    }
  });
});

test('turning the part, the footprint and the axis together turns the answer', () => {
  const tree = treeOf(sheet((x, y) => 5 * Math.sin(x / 11) * Math.cos(y / 14), 70, 20));
  const options = { search: rayLean, limit: radians(45), slack: 1e-7 };
  fc.assert(
    fc.property(coordinate(15), coordinate(15), coordinate(170), coordinate(180), (x, y, tilt, heading) => {
      const turned = (point) => outOfView(viewFrom({ tilt, heading }), point);
      const from = { tip: [x + 0.013, y + 0.007, -50], axis: UP };
      const plain = dropAndTilt(new AxialDropper(tree, CUTTER), from, options);
      const other = new AxialDropper(indexMesh(rigidlyMoved(tree, turned)), CUTTER);
      const { tip, axis } = dropAndTilt(other, { tip: turned(from.tip), axis: turned(UP) }, options);
      expect([...tip, ...axis]).toEqual(
        [...turned(plain.tip), ...turned(plain.axis)].map((value) => expect.closeTo(value, 3)),
      );
    }),
    { numRuns: 30 },
  );
});

test.each([
  [[0, 13.4, -9], 12.979959],
  [[5, 10, -9], 15.658373],
  [[9, 8, -8], 17.312469],
  [[0, 6, -8], 16.260205],
  [[0, 25, -3], Infinity],
])('the circular ray from %j meets the cutter at %f°', (point, angle) => {
  expect(degrees(circularRay(CUTTER, point))).toBeCloseTo(angle, 5);
});

const TREES = Object.fromEntries(
  await Promise.all(
    ['convex', 'concave', 'saddle', 'biquadratic', 'dome'].map(async (name) => [
      name,
      await surfaceTree(name),
    ]),
  ),
);

/** The lower half of a sphere of radius 50 about the origin. The bowl sample's rim is too near for these footprints. */
const DEEP_BOWL = await (async () => {
  const [{ knotsU, knotsV }] = (await surfaceModel('dome')).patches;
  const ring = Array.from({ length: 9 }, (_, k) =>
    [Math.cos(k * radians(45)), Math.sin(k * radians(45))].map(Math.round),
  );
  const points = [
    [0, -50, 1],
    [50, -50, Math.SQRT1_2],
    [50, 0, 1],
  ].flatMap(([radius, z, weight]) =>
    ring.flatMap(([x, y], k) => [radius * x, radius * y, z, k % 2 ? weight * Math.SQRT1_2 : weight]),
  );
  return indexMesh(
    tessellate([{ degreeU: 2, degreeV: 2, knotsU, knotsV, points: Float64Array.from(points) }], 0.004),
  );
})();

describe.each(ON_SURFACES)('%s on an exact surface', (solver) => {
  test.each([
    ['convex', 75, 75, 97.8125, 0],
    ['convex', 36, 28, 92.6807, 10.338],
    ['concave', 75, 75, 62.2716, 0],
    ['concave', 36, 28, 70.3041, 11.124],
    ['concave', 108, 100, 66.404, 8.17],
    ['saddle', 75, 75, 93.3269, 7.726],
    ['saddle', 36, 28, 83.7325, 11.45],
    ['saddle', 108, 100, 96.0424, 3.195],
    ['biquadratic', 50.8, 76.2, 80.3222, 6.96],
    ['biquadratic', 24, 30, 75.2697, 16.348],
    ['biquadratic', 72, 120, 78.6825, 0.91],
  ])('%s at %f, %f rests at %f and leans %f°', (name, x, y, height, tilt) => {
    const pose = poserOf(TREES[name], solver)(x, y);
    expectNear(pose.dropped[2], height, 0.001);
    expectNear(degrees(pose.lean), tilt, 0.1);
  });

  test('leans about the hinge, not about X', () => {
    const { axis } = poserOf(TREES.saddle, solver)(36, 28);
    [-0.196, -0.03, 0.98].forEach((value, k) => expectNear(axis[k], value, 0.002));
  });

  test.each([
    [10, -40.707616, 13.546872],
    [20, -34.97299, 28.601133],
  ])('in a bowl at %f, the axis passes through the centre', (x, centre, tilt) => {
    const pose = poserOf(DEEP_BOWL, solver)(x, 0);
    expectNear(pose.dropped[2] + 6, centre, 1e-5);
    expectNear(degrees(pose.lean), tilt, 0.02);
    expectNear(50 - Math.hypot(...pose.tip), 0.513105, 0.003);
  });

  test('on a dome it lies on the tangent plane, and stays upright on the summit', () => {
    const poseAt = poserOf(TREES.dome, solver);
    expectNear(poseAt(20, 0).dropped[2] + 6, 54.397702, 1e-5);
    expectNear(degrees(poseAt(20, 0).lean), 13.739035, 0.02);
    expectNear(degrees(poseAt(0, 6).lean), 0, 0.02);
    expectNear(poseAt(0, 6).tip[2], 50, 0.003);
  });
});

test('the cutter is solid: a bare torus would sink into the convex summit', async () => {
  const [patch] = (await surfaceModel('convex')).patches;
  const point = new Float64Array(3);
  let bare = -Infinity;
  for (let i = 0; i <= 2000; i++) {
    pointOn(patch, 0.5 + i / 24_000, 0.5, point);
    bare = Math.max(bare, point[2] - 6 + Math.sqrt(Math.max(0, 36 - (point[0] - 75 - 6.7) ** 2)));
  }
  expectNear(bare, 97.732, 0.001);
  expectNear(poserOf(TREES.convex, 'auto')(75, 75).tip[2] - bare, 0.0805, 0.001);
});

test('all four solvers agree, the mesh ones as far as the facets allow', () => {
  const [rays, halving, analytical, bisection] = [...ON_SURFACES, ...ON_MESHES].map((solver) =>
    poserOf(TREES.saddle, solver),
  );
  fc.assert(
    fc.property(coordinate(60), coordinate(60), (u, v) => {
      const [a, b, c, d] = [rays, halving, analytical, bisection].map((poseAt) => poseAt(75.3 + u, 75.1 + v));
      expectNear(degrees(a.lean), degrees(b.lean), 0.02);
      expectNear(degrees(c.lean), degrees(d.lean), 0.02);
      expectNear(a.dropped[2], c.dropped[2], 0.002);
      expectNear(degrees(a.lean), degrees(c.lean), 0.6);
    }),
    { numRuns: 15 },
  );
});
