import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sampled } from '../../../test/every-case.ts';
import { checked, finishing } from '../../../test/jobs.ts';
import { profile, radians, sheet } from '../../../test/shapes.ts';
import {
  briefFor,
  degreesBetween,
  greatestSwing,
  stationBent,
  stationsAcross,
  stripUnder,
} from '../../../test/snug.ts';
import { surfaceModel, surfaceTree } from '../../../test/surfaces.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { minus, unit, UP } from '../../geometry/vector.ts';
import { hullPoses } from '../hull/along.ts';
import { osculatingAlong } from '../osculate/along.ts';
import { sectionOf } from '../strip/section.ts';
import { StripGauge } from './gauge.ts';
import { Relief } from './relief.ts';

const BULL = profile('bull:25.4:6');
const AC = { machine: { kind: 'xyzac' } };
const within = (most) => fc.integer({ min: -1000, max: 1000 }).map((value) => (most * value) / 1000);
const anyStation = fc.tuple(within(0.02), within(0.02), within(0.01)).map((bends) => stationBent(...bends));
const trees = Object.fromEntries(
  await Promise.all(
    ['bowl', 'dome', 'pyramid', 'saddle'].map(async (name) => [name, await surfaceTree(name)]),
  ),
);

test('a relief gives the heights of its shape, in any direction', () => {
  const heightAt = (x, y) =>
    0.01 * x * x - 0.02 * y * y + 1e-3 * x * y * (x - 2 * y) + 1e-5 * (x + 3 * y) ** 4;
  const samples = sheet(heightAt, 10, 4).flat();
  const shape = LocalShape.withCurvature([0, 0, 0], stationBent(0.02, -0.04).curvature, samples, 5);
  fc.assert(
    fc.property(within(3), within(8), within(8), (angle, x, y) => {
      const relief = new Relief(shape, [Math.cos(angle), Math.sin(angle), 0]);
      const point = relief.toWorld([x, y, relief.heightAt(x, y)]);
      expect(point[2]).toBeCloseTo(shape.over(point).point[2], 9);
    }),
    { seed: 1 },
  );
});

test.each(['bull:25.4:6', 'flat:12', 'cone:12:120'])(
  'the gauge drops %s into contact at any lean',
  (spec) => {
    const cutter = profile(spec);
    fc.assert(
      fc.property(anyStation, within(0.15), within(0.15), (station, ahead, left) => {
        const gauge = new StripGauge(briefFor(cutter), station);
        const fit = gauge.fit(unit([ahead, left, 1]), 0, 0);
        const section = sectionOf(station, cutter, gauge.poseOf(fit));
        const ys = Array.from({ length: 161 }, (_, i) => ((i - 80) * (cutter.flat || 1)) / 60);
        expect(Math.min(...ys.map(section))).toBeGreaterThan(-0.004);
        expect(Math.min(...ys.map(section))).toBeLessThan(0.01);
      }),
      { numRuns: 15, seed: 1 },
    );
  },
);

describe.each([
  ['convex-hull', (brief, stations) => hullPoses(brief)(stations)],
  ['hyper-osculating', osculatingAlong],
])('%s', (posture, posesOf) => {
  test('cuts about the widest strip that any forward lean does, with its middle on the station', () => {
    fc.assert(
      fc.property(within(0.008), within(0.006), within(0.003), (along, more, twist) => {
        const station = stationBent(along, along + 0.007 + more, twist);
        const gauge = new StripGauge(briefFor(BULL), station);
        const fits = Array.from({ length: 41 * 41 }, (_, i) =>
          gauge.fit(unit([(i % 41) / 400, (Math.floor(i / 41) - 20) / 400, 1]), 0, 0),
        );
        const best = fits.reduce((a, b) => (b.merit > a.merit ? b : a));
        const [found, tried] = [posesOf(briefFor(BULL), [station])[0], gauge.poseOf(best)].map((pose) =>
          stripUnder(station, BULL, pose),
        );
        expect(found.width).toBeGreaterThan(0.95 * tried.width);
        expect(Math.abs(found.middle)).toBeLessThan(0.5);
      }),
      { numRuns: 20, seed: 1 },
    );
  });

  test('goes on leaning forwards after a trough has swung across the feed', () => {
    const stations = Array.from({ length: 30 }, (_, i) => {
      const [c, s] = [Math.cos, Math.sin].map((of) => of(radians(50 + 3 * i)));
      const bends = [s * s - c * c, c * c - s * s, -2 * c * s].map((bend) => 0.01 * bend);
      return { ...stationBent(...bends), travelled: 2.5 * i };
    });
    expect(posesOf(briefFor(BULL), stations).at(-1).axis[0]).toBeGreaterThan(0);
  });

  test('lies flat on a hill, where the strip is as wide as the closed form', () => {
    const station = stationBent(-0.01, -0.02);
    const [pose] = posesOf(briefFor(BULL), [station]);
    expect(degreesBetween(pose.axis, UP)).toBeLessThan(0.01);
    expect(stripUnder(station, BULL, pose).width).toBeCloseTo(2 * Math.sqrt((2 * 0.05) / 0.02), 2);
  });

  test('keeps within the tilt limit, and gives a pose in a hollow that is too tight', () => {
    for (const across of [0.03, 0.1, 1 / 6, 2]) {
      const [{ tip, axis }] = posesOf(briefFor(BULL, { limit: radians(3) }), [stationBent(0, across)]);
      expect(tip.every(Number.isFinite)).toBe(true);
      expect(degreesBetween(axis, UP)).toBeLessThan(3 + 1e-6);
    }
  });

  test.each([
    ['bowl', 0],
    ['dome', 0],
    ['saddle', 30],
    ['saddle', 120],
  ])('does not jump on the %s at y = %d', (name, y) => {
    const cutter = profile('bull:12:2');
    const stations = stationsAcross(trees[name], cutter, y);
    const poses = posesOf(briefFor(cutter), stations);
    const turns = greatestSwing(stations.map(({ normal }) => ({ axis: normal })));
    const offsets = poses.map(({ tip }, i) => minus(tip, stations[i].point));
    expect(greatestSwing(poses)).toBeLessThan(turns + 0.5);
    expect(Math.max(...offsets.slice(1).map((to, i) => Math.hypot(...minus(to, offsets[i]))))).toBeLessThan(
      1,
    );
  });

  test("lies on each face of the pyramid, through its apex and its patches' collapsed edges", () => {
    const stations = stationsAcross(trees.pyramid, BULL, 0);
    posesOf(briefFor(BULL), stations).forEach(({ tip, axis }, i) => {
      expect(tip.every(Number.isFinite)).toBe(true);
      expect(degreesBetween(axis, stations[i].normal)).toBeLessThan(0.01);
    });
  });

  const JOBS = [
    [
      'a mesh',
      () => sheet((x, y) => 10 + 0.005 * y * y - 0.002 * x * x + 0.003 * x * y, 50, 40),
      'bull:16:3',
      700,
    ],
    ['the biquadratic', () => surfaceModel('biquadratic'), 'bull:25.4:6', 3100],
    ['the saddle', () => surfaceModel('saddle'), 'bull:25.4:6', 2600],
    ['the dome', () => surfaceModel('dome'), 'flat:12', 1000],
  ];

  test.each(sampled(JOBS, ([name]) => name === 'a mesh'))(
    'finishes %s to the ridge height',
    async (_, modelOf, spec, longest) => {
      const { report } = await checked(
        await modelOf(),
        [finishing(spec, 'raster', { posture, scallop: 0.05 })],
        AC,
      );
      expect(report.gouge).toBeLessThanOrEqual(0.01);
      expect(report.left99).toBeLessThanOrEqual(0.05);
      expect(report.feedLength).toBeLessThan(longest);
    },
  );
});
