import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointsOf, real } from '../../test/machine/fixtures.ts';
import { above, AWKWARD, axesOf, FIVE_AXES, mix, readOn } from '../../test/machine/tilted.ts';
import { axisAt } from '../toolpath/rotaries.ts';
import { kinematicsOf, poseOfWords } from './kinematics.ts';
import { Travel } from './motion.ts';
import { machineSchema } from './settings.ts';

const START = 'G0 X10 Y0 Z0 A0 C0|';
const read = (text, settings = {}) => readOn(text, { kind: 'xyzac', ...settings });
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 4));
const endOf = (...args) => pointsOf(read(...args)).at(-1);
const secondsOf = (...args) => read(...args).durations.reduce((sum, seconds) => sum + seconds);

describe.each(FIVE_AXES)('%s', (kind) => {
  test.each([false, true])('is followed to 0.0003 mm over 100 mm of tool, tip control %s', (tcp) => {
    const settings = { kind, tcp, ...AWKWARD };
    const kinematics = kinematicsOf(machineSchema.parse(settings));
    const anyWords = fc.tuple(real(-200, 200), real(-200, 200), real(-50, 50), real(-50, 50), real(-90, 90));
    const spell = (words) =>
      words.map((value, k) => ['X', 'Y', 'Z', ...kinematics.letters][k] + value.toFixed(12)).join(' ');
    const check = (from, far, size) => {
      const to = mix(from, far, size);
      const motion = read(`G0 ${spell(from)}|G93 G1 ${spell(to)} F1`, settings);
      const [tips, axes] = [pointsOf(motion), axesOf(motion)];
      let worst = 0;
      for (let i = 1; i < tips.length; i++) {
        for (const share of [0.2, 0.5, 0.8]) {
          const pose = poseOfWords(kinematics, mix(from, to, (i - 1 + share) / (tips.length - 1)), tcp);
          for (const height of [0, 100]) {
            const wanted = above(pose.slice(0, 3), axisAt(kinematics.about, pose[3], pose[4]), height);
            const found = above(mix(tips[i - 1], tips[i], share), mix(axes[i - 1], axes[i], share), height);
            worst = Math.max(worst, Math.hypot(...found.map((value, k) => value - wanted[k])));
          }
        }
      }
      expect(motion.problems).toEqual([]);
      expect(worst).toBeLessThanOrEqual(0.0003);
      expect(new Set(motion.lines.slice(1))).toEqual(new Set([2]));
    };
    fc.assert(fc.property(anyWords, anyWords, fc.constantFrom(1, 0.1, 0.005), check), { numRuns: 8 });
  });
});

test('a turn of the table carries the tip round the part, and joints stay those of the machine', () => {
  const motion = read(`${START}G0 C90`);
  for (const [x, y] of pointsOf(motion)) expect(Math.hypot(x, y)).toBeCloseTo(10, 9);
  expect(pointsOf(motion).at(-1)).toEqual(near([0, 10, 0]));
  expect([...motion.joints.slice(-5)]).toEqual([10, 0, 0, 0, 90]);
  expect([...read(`${START}G0 C90`, { tcp: true }).joints.slice(-5)]).toEqual(near([0, -10, 0, 0, 90]));
  expect(endOf(`${START}G20 G91 G0 C45|C45`)).toEqual(near([0, 10, 0]));
  expect(endOf(`${START}G0 C90|G3 X0 Y10 I-10 F100`)).toEqual(near([-10, 0, 0]));
});

test.each([
  ['G43.4 H1|G0 Z0', {}, true],
  ['G234 H1 Z0', {}, true],
  ['M428', {}, true],
  ['M428|M429', {}, false],
  ['G43.4 H1 Z0|G43 H1 Z0', {}, false],
  ['G43 H1 Z0', { tcp: true }, true],
  ['M429', { tcp: true }, false],
  ['G43 H1 Z0', { tcp: true, post: 'fanuc' }, false],
])('after %s on %j, tip control is %s', (text, settings, isOn) => {
  expect(endOf(`${START}${text}|G1 C90 F100`, settings)).toEqual(near(isOn ? [10, 0, 0] : [0, 10, 0]));
});

test('switching tip control away from zero, or homing a rotary, leaves the place unknown', () => {
  expect(read(`${START}G0 C90|M428|G0 X1 Y1 Z1`).travels.at(-1)).toBe(Travel.jump);
  expect(read(`${START}G91 G28 C0|G90 G0 C30`).travels.at(-1)).toBe(Travel.jump);
});

test('G93 gives a block its time, and G94 counts the linear axes or else degrees', () => {
  expect(secondsOf(`${START}G93 G1 X20 C90 F4`)).toBeCloseTo(15, 4);
  expect(secondsOf(`${START}G20 G93 G1 C90 F4`, { tcp: true })).toBeCloseTo(15, 4);
  expect(secondsOf(`${START}G93 G3 X-10 I-10 F2`)).toBeCloseTo(30, 4);
  expect(secondsOf(`${START}G1 X40 C40 F60`)).toBeCloseTo(30, 4);
  expect(secondsOf(`${START}G1 X40 C40 F60`, { post: 'grblhal' })).toBeCloseTo(50, 4);
  expect(secondsOf(`${START}G20 G1 C90 F60`)).toBeCloseTo(90, 4);
  expect(secondsOf(`${START}G1 X40 F60`)).toBeCloseTo(30, 4);
  expect(read(`${START}G93 G1 C360 F1`).feeds.at(-1)).toBeCloseTo(20 * Math.PI, 1);
  expect(read('G0 X0 Y0 Z0|G20 G93 G1 X1 F10', { kind: 'xyz' }).feeds[1]).toBeCloseTo(254, 3);
});

test.each([
  [`${START}G0 A121`, /A121 is past the machine's limit of 120°/],
  [`${START}G0 C99999999`, /million degrees/],
  [`${START}G0 B5`, /B5 turns a rotary axis.*--machine/],
  [`${START}G93 G1 X1 F1|X2`, /on every line under G93/],
  [`${START}F100|G93|G1 X1`, /no feed/],
  [`${START}G93 G1 X1 F1|G94|G1 X2`, /no feed/],
  [`${START}G2 X-10 I-10 C5 F100`, /rotary axis on an arc/],
  [`${START}G234 H1 Z0|G0 A5`, /does not hold the tip/],
  [`${START}G43.4 H1 Z0|G49|G1 X1 Y1 Z1 F100`, /cancelled/],
  [`${START}G43.5 H1`, /G43.5/],
  ['G0 X0 Y0 Z0 A0|G1 X1 F100|X2', /where C should be/],
])('%s is a problem', (text, message) => {
  expect(read(text).problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});

describe('APT', () => {
  const OPENING = 'PARTNO A/B $|UNITS/INCHES|LOADTL/3|FROM/0,0,1|FEDRAT/10,IPM|';

  test('records may be continued, RAPID lasts for one move, and FINI ends the file', () => {
    const motion = read(`${OPENING}rapid|GOTO / 1, 0, $|1 $$ up|GOTO/1,0,0|FINI|GOTO/9,9,9`, { kind: 'xyz' });
    expect(motion.problems).toEqual([]);
    expect(pointsOf(motion).flat()).toEqual([0, 0, 25.4, 25.4, 0, 25.4, 25.4, 0, 0]);
    expect([...motion.feeds, ...motion.tools]).toEqual([0, 0, 254, 3, 3, 3]);
  });

  test('the axis takes the shortest way, and passes the pole without half a turn of C', () => {
    const motion = read(`${OPENING}GOTO/0,0,1,0,-.6,.8|GOTO/1,0,1,0,.6,.8`);
    expect(axesOf(motion).every(([i]) => i === 0)).toBe(true);
    expect([...motion.joints.slice(-2)]).toEqual(near([-36.8699, 0]));
  });

  test.each([
    ['GOTO/0,0,1,0,.6,.8', { kind: 'xyz' }, /three axes.*--machine/],
    ['GOTO/0,0,1,0,.6,.8', { tiltMin: -30, tiltMax: 30 }, /limits/],
    ['GOTO/0,0,1,0,0,-1', { tiltMax: 180 }, /end over end/],
    ['GOTO/0,0,1,0,0,0', {}, /not APT/],
    ['GOTO/0,0', {}, /not APT/],
    ['CIRCLE/0,0,0,0,0,1,5', {}, /not APT/],
    ['FEDRAT/0.1,IPR', {}, /not APT/],
    ['FEDRAT/0|GOTO/1,1,1', {}, /no feed/],
    ['GOTO/1,1,$', {}, /middle of a record/],
  ])('%s on %j is a problem', (text, settings, message) => {
    expect(read(OPENING + text, settings).problems.map((problem) => problem.message)).toEqual([
      expect.stringMatching(message),
    ]);
  });
});
