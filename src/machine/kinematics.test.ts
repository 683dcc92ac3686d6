import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { real } from '../../test/machine/fixtures.ts';
import { AWKWARD, FIVE_AXES } from '../../test/machine/tilted.ts';
import { DEGREE } from '../base/maths.ts';
import { anglesOf, axisAt } from '../toolpath/rotaries.ts';
import { jointsAt, kinematicsOf, poseAt, rotariesOf } from './kinematics.ts';
import { automaticSettingsOf, machineSchema, settingApplies } from './settings.ts';

const of = (kind, settings = {}) => kinematicsOf(machineSchema.parse({ kind, ...settings }));
const near = (numbers, digits = 3) => numbers.map((value) => expect.closeTo(value, digits));
const axisOn = (kinematics, tilt, turn) =>
  axisAt(kinematics.about, ...poseAt(kinematics, [0, 0, 0, tilt, turn]).slice(3));

test.each([
  ['xyzac-trt', 30, 0, [0, 0.5, 0.866]],
  ['xyzac-trt', 30, 90, [0.5, 0, 0.866]],
  ['xyzac', 30, 0, [0, -0.5, 0.866]],
  ['xyzac', 30, 90, [0.5, 0, 0.866]],
  ['xyzbc', 30, 0, [0.5, 0, 0.866]],
  ['xyzbc', 30, 90, [0, 0.5, 0.866]],
  ['xyzbc-trt', 30, 0, [-0.5, 0, 0.866]],
  ['xyzbc-trt', 30, 90, [0, 0.5, 0.866]],
])('%s at tilt %d and turn %d holds the tool along %j', (kind, tilt, turn, axis) => {
  expect(axisOn(of(kind), tilt, turn)).toEqual(near(axis));
  // On a table, raising Z takes the tip along that axis.
  expect(poseAt(of(kind), [0, 0, 1, tilt, turn]).slice(0, 3)).toEqual(near(axis));
});

describe("Warkentin's table, whose signs are those of xyzac-trt", () => {
  const table = of('xyzac-trt');
  const diagonal = Array(3).fill(1 / Math.sqrt(3));

  test('two pairs of angles give the diagonal', () => {
    const [tilt, turn] = anglesOf('x', diagonal);
    expect(jointsAt(table, [0, 0, 0, -tilt, turn - Math.PI]).slice(3)).toEqual(near([54.736, 45]));
    expect(jointsAt(table, [0, 0, 0, tilt, turn]).slice(3)).toEqual(near([-54.736, -135]));
    expect(axisOn(table, 54.736, 45)).toEqual(near(diagonal, 4));
    expect(axisOn(table, -54.736, -135)).toEqual(near(diagonal, 4));
  });

  test('axes 5.8° apart near the pole need 60° of C', () => {
    const axes = [
      [0.097, 0.026, 0.995],
      [0.026, 0.097, 0.995],
    ];
    const [a, b] = axes.map((axis) => jointsAt(table, [0, 0, 0, ...anglesOf('x', axis)]));
    const [u, v] = [a, b].map((joints) => axisOn(table, joints[3], joints[4]));
    expect(Math.acos(u[0] * v[0] + u[1] * v[1] + u[2] * v[2]) / DEGREE).toBeCloseTo(5.8, 1);
    expect(Math.abs(a[4] - b[4])).toBeCloseTo(60, 1);
  });
});

// Each is worked by hand for the tip (10, 20, 30), a quarter turn of tilt and a quarter turn of C.
test.each([
  ['xyzac', {}, [20, 30, 10]],
  ['xyzbc', {}, [-30, -10, 20]],
  ['xyzac', { pivotX: 1, pivotY: 2, pivotZ: 3, axisOffset: 4 }, [19, 33, 16]],
  ['xyzbc', { pivotX: 1, pivotY: 2, pivotZ: 3, axisOffset: 4 }, [-22, -7, 17]],
  ['head-table', { pivotX: 1, pivotY: 2, pivotLength: 100 }, [119, -7, -70]],
  ['head-head-ac', { pivotLength: 100 }, [110, 20, -70]],
  ['head-head-bc', { pivotLength: 100 }, [10, 120, -70]],
])('%s with %j puts its linear axes at %j', (kind, settings, linear) => {
  const joints = jointsAt(of(kind, settings), [10, 20, 30, Math.PI / 2, Math.PI / 2]);
  expect(joints).toEqual(near([...linear, 90, 90], 9));
});

test.each(FIVE_AXES)('%s goes from a pose to its joints and back, and is plain at zero', (kind) => {
  const direction = fc.constantFrom('preset', 'iso', 'reversed');
  const anyPose = fc.tuple(real(-500, 500), real(-500, 500), real(-500, 500), real(-2, 2), real(-50, 50));
  fc.assert(
    fc.property(anyPose, direction, direction, (pose, tiltDirection, turnDirection) => {
      const kinematics = of(kind, { ...AWKWARD, tiltDirection, turnDirection });
      expect(poseAt(kinematics, jointsAt(kinematics, pose))).toEqual(near(pose, 8));
      const upright = [...pose.slice(0, 3), 0, 0];
      expect(jointsAt(kinematics, upright)).toEqual(near(upright, 12));
    }),
    { numRuns: 40 },
  );
});

test('a planner gets the limits with ISO signs, within what the control counts', () => {
  const limits = (settings) => {
    const { tilts, turns } = rotariesOf(machineSchema.parse(settings));
    return [...tilts, ...turns].map((angle) => Math.round(angle / DEGREE));
  };
  expect(rotariesOf(machineSchema.parse({}))).toBeUndefined();
  expect(limits({ kind: 'xyzac' })).toEqual([-120, 120, -Infinity, Infinity]);
  expect(limits({ kind: 'xyzac-trt' })).toEqual([-50, 100, -36000, 36000]);
  expect(limits({ kind: 'xyzbc-trt', tiltDirection: 'iso', turnMin: -10 })).toEqual([-100, 50, -36000, 10]);
  expect(limits({ kind: 'xyzbc', post: 'haas' })).toEqual([-120, 120, -99999, 99999]);
});

test('a form can tell which settings a machine has, and what they are when left out', () => {
  const pivots = (kind) => Object.keys(AWKWARD).filter((name) => settingApplies(kind, name));
  expect(pivots('xyz')).toEqual([]);
  expect(pivots('xyzac')).toEqual(['pivotX', 'pivotY', 'pivotZ', 'axisOffset']);
  expect(pivots('head-table')).toEqual(['pivotX', 'pivotY', 'pivotLength']);
  expect(pivots('head-head-ac')).toEqual(['pivotLength']);
  expect(automaticSettingsOf('xyzac-trt')).toMatchObject({ tiltMax: 50, turnMax: 36000 });
  expect(automaticSettingsOf('xyzac').turnMax).toBeUndefined();
});
