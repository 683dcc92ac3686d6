import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checked, finishing } from '../../../test/jobs.ts';
import { anyAxis, leaning } from '../../../test/poses.ts';
import { HULL_CUTTER, hullOnMould } from '../../../test/published/convex-hull.ts';
import { CUTTERS, profile, radians, ramp, sheet, treeOf } from '../../../test/shapes.ts';
import {
  briefFor,
  degreesBetween,
  greatestSwing,
  stationBent,
  stationsAcross,
  stripUnder,
} from '../../../test/snug.ts';
import { surfaceModel, surfaceTree } from '../../../test/surfaces.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { distanceToSwept } from '../../contact/swept.ts';
import { pointAt } from '../../geometry/polyline.ts';
import { cross, dot, minus, UP } from '../../geometry/vector.ts';
import { distanceToProfile } from '../../tooling/profile.ts';
import { convexHull } from '../postures/convex-hull.ts';
import { stationOn } from '../strip/station.ts';
import { Terrain } from '../strip/terrain.ts';
import { Move } from '../toolpath.ts';
import { hullPoses } from './along.ts';
import { hullOf, turned } from './hull.ts';
import { withinSwing } from './swing.ts';

const TORUS = profile(HULL_CUTTER);
const AC = { machine: { kind: 'xyzac' } };
const liftsIn = ({ findings }) => findings.filter(({ message }) => message.includes('lifted clear'));

describe('the hull', () => {
  test('is turned by a rotation that takes one normal to the other', () => {
    const check = (from, to) => {
      const columns = [[1, 0, 0], [0, 1, 0], UP].map((way) => turned(way, from, to));
      turned(from, from, to).forEach((value, k) => expect(value).toBeCloseTo(to[k], 12));
      columns.forEach((a, i) =>
        columns.forEach((b, j) => expect(dot(a, b)).toBeCloseTo(Number(i === j), 12)),
      );
      expect(dot(cross(columns[0], columns[1]), columns[2])).toBeCloseTo(1, 12);
    };
    check(UP, [Math.sin(radians(20)), 0, Math.cos(radians(20))]);
    fc.assert(fc.property(anyAxis(75), anyAxis(75), check), { numRuns: 30, seed: 1 });
  });

  test('has the published counts, and is 28.8 µm inside a corner of four bands and 7.2 µm with eight', () => {
    for (const count of [49, 73, 76, 106]) expect(hullOf(TORUS, count).points).toHaveLength(count);
    expect(1000 * hullOf(TORUS, 76).profileError).toBeCloseTo(28.8, 1);
    expect(1000 * hullOf(TORUS, 136).profileError).toBeCloseTo(7.2, 1);
  });

  test.each(CUTTERS)('of %s is convex, with its points on the cutter', (spec) => {
    for (const count of [25, 76, 400]) {
      const { points, faces } = hullOf(profile(spec), count);
      const strays = points.map(([x, y, z]) =>
        Math.abs(distanceToProfile(profile(spec), Math.hypot(x, y), z)),
      );
      const depths = faces.map(({ corners, normal }) =>
        Math.min(...points.map((point) => dot(minus(point, points[corners[0]]), normal))),
      );
      expect(Math.max(...strays)).toBeLessThan(1e-9);
      expect(Math.min(...depths)).toBeGreaterThan(-1e-9);
    }
  });
});

describe('on a plane that slopes by 20°', () => {
  const facets = sheet((x) => 20 + x * Math.tan(radians(20)), 40, 2);
  const normal = [-Math.sin(radians(20)), 0, Math.cos(radians(20))];

  test.each(['bull:10:3', 'flat:10'])('a bottom face of %s wins, and lies on it', (spec) => {
    const { faces } = hullOf(profile(spec), 76);
    for (const spacing of [{ stepover: 4 }, { scallop: 0.05 }]) {
      const stations = stationsAcross(treeOf(facets), profile(spec), 3);
      for (const { tip, axis, face, isLifted } of hullPoses(briefFor(profile(spec), { spacing }))(stations)) {
        expect([faces[face].normal[2], isLifted]).toEqual([1, false]);
        expect(radians(degreesBetween(axis, normal))).toBeLessThan(1e-6);
        expect(dot(minus(tip, [0, 0, 20]), normal)).toBeCloseTo(0, 6);
      }
    }
  });

  test('passes as far apart as the flat is wide leave no scallop', async () => {
    const cut = finishing('bull:10:3', 'raster', { posture: 'convex-hull', stepover: 4 });
    const { report, swept } = await checked(ramp(20), [cut], AC);
    const lefts = Array.from({ length: 401 }, (_, i) =>
      distanceToSwept(swept, 10, i / 20, 4 + 10 * Math.tan(radians(20))),
    );
    // What remains is the rounding of the printed numbers.
    expect(Math.max(...lefts, report.leftMax, report.gouge)).toBeLessThan(0.001);
  });
});

test('in a dish of radius 50 the true corner holds the tip 0.4375 up, where the rim of the flat would gouge', async () => {
  const tree = await surfaceTree('bowl');
  const shape = new Terrain(tree, TORUS.flat).at(0, 0);
  const [wanted] = hullPoses(briefFor(TORUS))([stationOn(shape, [1, 0, 0])]);
  for (const { tip, axis } of [wanted, convexHull.poser(tree, TORUS, -60)(0, 0)]) {
    expect(50 - Math.hypot(...tip)).toBeCloseTo(0.4375, 3);
    expect(degreesBetween(axis, minus([0, 0, 0], tip))).toBeLessThan(0.01);
  }
  const onRim = { tip: [0, 0, -Math.sqrt(50 ** 2 - 6.5 ** 2)], axis: UP };
  expect(50 + onRim.tip[2]).toBeCloseTo(0.4243, 4);
  expect(finestDrop(tree, TORUS, 1e-5).drop(onRim, 0).lift).toBeCloseTo(0.0132, 4);
});

test('moving the part by a metre each way changes no axis', () => {
  const [here, there] = [0, 1000].map((by) => {
    const facets = sheet((x, y) => 0.004 * x * x + 0.009 * y * y + 0.003 * x * y, 60, 40);
    const tree = treeOf(facets.map((facet) => facet.map(([x, y, z]) => [x + by, y + by, z])));
    return hullPoses(briefFor(TORUS))(stationsAcross(tree, TORUS, 7 + by));
  });
  expect(there).toHaveLength(here.length);
  here.forEach(({ axis }, i) => expect(degreesBetween(axis, there[i].axis)).toBeLessThan(1e-4));
});

test.each([76, 106])(
  '%d points finish the mould in 13 passes, within 0.1 mm and with no gouge',
  async (hullPoints) => {
    const { passes, peak, report } = await hullOnMould({ hullPoints });
    expect(passes).toBe(13);
    expect(peak).toBeLessThanOrEqual(0.04);
    expect(report.gouge).toBeLessThan(0.005);
    expect(liftsIn(report)).toEqual([]);
  },
);

describe('the swing limit', () => {
  test('spreads a sudden turn evenly to both sides', () => {
    const axes = withinSwing(
      [0, 0, 0, 0, 8, 8, 8, 8].map((tilt) => leaning(tilt)),
      radians(2),
    );
    const tilts = axes.map((axis) => degreesBetween(axis, UP));
    expect(greatestSwing(axes.map((axis) => ({ axis })))).toBeLessThan(2 + 1e-6);
    tilts.forEach((tilt, i) => expect(tilt + tilts[7 - i]).toBeCloseTo(8, 6));
  });

  test('flags the points that it lifts, which are those by a ridge', async () => {
    const stations = stationsAcross(await surfaceTree('pyramid'), TORUS, 20);
    const [free, held] = [{}, { swing: 2 }].map((settings) =>
      hullPoses(briefFor(TORUS, { settings }))(stations),
    );
    expect(greatestSwing(free)).toBeGreaterThan(25);
    expect(greatestSwing(held)).toBeLessThan(2 + 1e-6);
    expect(free.some(({ isLifted }) => isLifted)).toBe(false);
    held.forEach(({ axis, isLifted }, i) => {
      const turn = degreesBetween(axis, free[i].axis);
      if (turn > 5 || turn < 0.01) expect(isLifted, `station ${i}`).toBe(turn > 5);
    });
  });

  test('holds on every cutting move of a job, which says where the cutter was lifted', async () => {
    const cut = finishing(HULL_CUTTER, 'raster', {
      posture: 'convex-hull',
      stepover: 12,
      tilt: { swing: 2 },
    });
    const { plan, report } = await checked(await surfaceModel('pyramid'), [cut], AC);
    const { axes, moves } = plan.paths[0];
    const swings = [...moves.keys()]
      .filter((i) => moves[i] !== Move.rapid)
      .map((i) => degreesBetween(pointAt(axes, i - 1), pointAt(axes, i)));
    expect(Math.max(...swings)).toBeLessThanOrEqual(2);
    expect(report.gouge).toBeLessThanOrEqual(0.01);
    expect(liftsIn(report)).toMatchObject([{ message: expect.stringContaining('swing limit') }]);
  });
});

describe('other cutters', () => {
  test('a wide V lays its side across the feed, and cuts a strip nearly as wide as that side', () => {
    const [cone, station] = [profile('cone:20:120'), stationBent(0, 0)];
    const [pose] = hullPoses(briefFor(cone))([station]);
    expect(degreesBetween(pose.axis, UP)).toBeCloseTo(30, 0);
    expect(stripUnder(station, cone, pose).width).toBeGreaterThan((0.9 * 10) / Math.sin(radians(60)));
  });

  test('a ball and a slim point say why they gain nothing', () => {
    const whyOf = (spec) => convexHull.whyUnsuited(profile(spec));
    expect(whyOf('ball:6')).toMatch(/cuts the same at any angle/);
    expect(whyOf('taper:6:0.5:5')).toMatch(/would have to lean 85°/);
    expect(['flat:6', 'bull:6:1', 'cone:12:90', 'cone:12:60'].map(whyOf)).toEqual(Array(4).fill(undefined));
  });
});
