import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { finishing, planned, tool } from '../../../test/jobs.ts';
import { finishMould, inclinedGouges, TORUS } from '../../../test/published/mould.ts';
import { surfaceModel, surfaceTree } from '../../../test/surfaces.ts';
import { netTree, rimGouge, stationOver, troughNet } from '../../../test/troughs.ts';
import { DEGREE } from '../../base/maths.ts';
import { distanceToSwept, sweptToolOf } from '../../contact/swept.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { principalOf } from '../../geometry/nurbs/curvature.ts';
import { dot, minus, moved, unit, UP } from '../../geometry/vector.ts';
import { profileOf } from '../../tooling/profile.ts';
import { withinReach } from '../lean/branch.ts';
import { inclinedPoses } from '../postures/inclined.ts';
import { multiPointPoses } from '../postures/multi-point.ts';
import { principalAxisPoses } from '../postures/principal-axis.ts';
import { anglesOf } from '../rotaries.ts';
import { sectionOf } from './section.ts';
import { stationOn } from './station.ts';

const profile = profileOf(tool(TORUS).cutter);
const leanOf = ({ normal }, { axis }) => Math.acos(Math.min(1, dot(normal, axis))) / DEGREE;

describe('in a trough of radius 50', () => {
  const station = stationOver(netTree(troughNet(50)), 0, 0);

  test('two contacts 6.4 apart lean 4.885° and leave 10.69 µm between them', () => {
    const [pose] = multiPointPoses({ profile, settings: {}, spacing: { stepover: 8 } })([station]);
    const section = sectionOf(station, profile, pose);
    expect(leanOf(station, pose)).toBeCloseTo(4.885, 3);
    expect(1000 * section(0)).toBeCloseTo(10.69, 1);
    for (const side of [-3.2, 3.2]) expect(Math.abs(section(side))).toBeLessThan(1e-6);
    expect(rimGouge(station.shape, profile, pose)).toBeLessThan(1e-6);
  });

  test('principal axis leans 6.107°', () => {
    expect(leanOf(station, principalAxisPoses({ profile })([station])[0])).toBeCloseTo(6.107, 3);
  });

  test('inclined has its lead as seen from the side, and its side tilt as seen from behind', () => {
    const [{ axis }] = inclinedPoses({ profile, settings: { lead: 10, sideTilt: -20 } })([station]);
    expect(Math.atan2(axis[0], axis[2]) / DEGREE).toBeCloseTo(10, 6);
    expect(Math.atan2(axis[1], axis[2]) / DEGREE).toBeCloseTo(-20, 6);
  });
});

describe('in a dish of radius 50', () => {
  const spec = 'bull:25.4:4.7625';

  test('the cutter stands on the normal, and touches all round a circle', async () => {
    const ring = profileOf(tool(spec).cutter);
    const station = stationOver(await surfaceTree('bowl'), 7, -4, ring.flat);
    const [pose] = multiPointPoses({ profile: ring, settings: {}, spacing: { stepover: 14.5 } })([station]);
    const section = sectionOf(station, ring, pose);
    expect(leanOf(station, pose)).toBeLessThan(1e-3);
    expect(dot(minus(moved(pose.tip, pose.axis, ring.corner), station.point), station.normal)).toBeCloseTo(
      5.4643,
      4,
    );
    for (const left of [0, 4, 8.7731]) expect(Math.abs(section(left))).toBeLessThan(1e-4);
    expect(section(9)).toBeGreaterThan(1e-3);
  });

  test('rings leave under a micron, in the middle too', async () => {
    const boundary = { shape: 'circle', x: 0, y: 0, diameter: 26 };
    // The path is measured, since a program is printed to no finer than a micron.
    const { plan } = await planned(
      await surfaceModel('bowl'),
      [finishing(spec, 'circles', { posture: 'multi-point', stepover: 12, boundary })],
      { machine: { kind: 'xyzac', tcp: true }, tolerance: 0.004 },
    );
    const swept = [sweptToolOf(profileOf(tool(spec).cutter), plan.paths[0])];
    for (let out = 0; out < 20; out += 0.25) {
      const height = plan.setup.tree.box.min[2] + 50 - Math.sqrt(50 ** 2 - out ** 2);
      expect(Math.abs(distanceToSwept(swept, out * Math.cos(out), out * Math.sin(out), height))).toBeLessThan(
        0.001,
      );
    }
  });
});

describe('on the mould, with passes 8 apart', () => {
  test.each([
    ['inclined', 132.7],
    ['principal-axis', 21.9],
    ['multi-point', 9.5],
  ])('%s leaves within a quarter of the published %f µm, and gouges under 1', async (posture, published) => {
    const { peak, report } = await finishMould({ posture, stepover: 8 });
    expect(Math.abs((1000 * peak) / published - 1)).toBeLessThan(0.25);
    expect(report.gouge).toBeLessThan(0.001);
  });

  test('unguarded, a lead of 5° gouges and one of 6° does not', () => {
    const [five, nearly, enough, six] = inclinedGouges([5, 5.4, 5.6, 6]);
    expect(five).toBeGreaterThan(0.002);
    expect(nearly).toBeGreaterThan(1e-4);
    expect(Math.max(enough, six)).toBeLessThan(1e-4);
  });
});

test('a table reaches an axis in two ways, and near upright a small change takes a long turn', () => {
  // Warkentin counts C from +Y, and turns the table, where ISO 841 counts from -Y and turns the tool.
  const printed = ([tilt, turn]) => [tilt / DEGREE, 180 - turn / DEGREE];
  const [tilt, turn] = anglesOf('x', unit([1, 1, 1]));
  const backwards = { about: 'x', tilts: [-2, 0], turns: [Math.PI, 2 * Math.PI] };
  const [other] = withinReach(backwards, [{ tip: UP, tilt, turn }], { tilt, turn });
  expect(printed([tilt, turn])).toEqual([expect.closeTo(54.736, 3), expect.closeTo(45, 6)]);
  expect(printed([other.tilt, other.turn])).toEqual([expect.closeTo(-54.736, 3), expect.closeTo(-135, 6)]);
  const [a, b] = [unit([0.097, 0.026, 0.995]), unit([0.026, 0.097, 0.995])];
  expect(Math.acos(dot(a, b)) / DEGREE).toBeCloseTo(5.8, 1);
  expect(Math.abs(anglesOf('x', a)[1] - anglesOf('x', b)[1]) / DEGREE).toBeCloseTo(60, 1);
});

test('on any gentle quadric, multi-point keeps to its ridge in the middle and does not dig in', () => {
  const bend = fc.integer({ min: -100, max: 100 }).map((value) => value / 10_000);
  const property = fc.property(bend, bend, bend, (along, across, twist) => {
    const shape = LocalShape.withCurvature([0, 0, 0], principalOf(UP, [1, 0, 0], along, across, twist));
    const station = stationOn(shape, [1, 0, 0]);
    const [pose] = multiPointPoses({ profile, settings: {}, spacing: { scallop: 0.02 } })([station]);
    expect(rimGouge(shape, profile, pose)).toBeLessThan(5e-4);
    expect(sectionOf(station, profile, pose)(0)).toBeLessThan(0.02);
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});
