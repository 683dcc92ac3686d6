import { describe, expect, test } from 'vitest';
import { readProgram } from '../machine/read.ts';
import { machineSchema } from '../machine/settings.ts';
import { estimateTime, JUNCTION_DEVIATION } from './time.ts';

const A = 100;
const machine = machineSchema.parse({ acceleration: A, rapidFeed: 6000, zFeed: 600 });
const timing = (text) =>
  estimateTime(readProgram([{ name: 'a', text: `G0 X0 Y0 Z0|${text}`.replaceAll('|', '\n') }]), machine);
const seconds = (text) => timing(text).minutes * 60;
const restToRest = (length, speed) => length / speed + speed / A;

test('a long move takes L/v + v/a, and a short one 2√(L/a)', () => {
  expect(seconds('G1 X100 F1200')).toBeCloseTo(restToRest(100, 20), 9);
  expect(seconds('G1 X1 F1200')).toBeCloseTo(2 * Math.sqrt(1 / A), 9);
});

test('no move passes the top speed of the machine or of Z', () => {
  expect(seconds('X300 Y400')).toBeCloseTo(restToRest(500, 100), 9);
  expect(seconds('G1 X500 F60000')).toBeCloseTo(restToRest(500, 100), 9);
  expect(seconds('Z-50')).toBeCloseTo(restToRest(50, 10), 9);
  expect(seconds('G1 X40 Z30 F3000')).toBeCloseTo(restToRest(50, 10 / 0.6), 9);
});

test('a line in a thousand pieces takes as long as in one', () => {
  const pieces = Array.from({ length: 1000 }, (_, i) => `X${(i + 1) / 10} Y${(i + 1) / 10}`).join('|');
  expect(seconds(`G1 F3000|${pieces}`)).toBeCloseTo(restToRest(100 * Math.SQRT2, 50), 6);
});

test('turning back needs a full stop', () => {
  expect(seconds('G1 X100 F1200|X0')).toBeCloseTo(2 * restToRest(100, 20), 9);
});

test('a right angle is taken at the junction speed', () => {
  const corner = Math.sqrt(A * JUNCTION_DEVIATION * (Math.SQRT2 + 1));
  const leg = 100 / 20 + 20 / (2 * A) + (20 - corner) ** 2 / (2 * A * 20);
  expect(seconds('G1 X100 F1200|Y100')).toBeCloseTo(2 * leg, 9);
});

test('the machine slows before it reaches a slower move', () => {
  const fast = 100 / 20 + 20 / (2 * A) + (20 - 10) ** 2 / (2 * A * 20);
  expect([...timing('G1 X100 F1200|X200 F600').seconds]).toEqual([
    0,
    expect.closeTo(fast, 5),
    expect.closeTo(fast + 100 / 10 + 10 / (2 * A), 5),
  ]);
});

test('a tight circle is held to √(a r), and a wide one is not', () => {
  expect(seconds('G2 I1 P10 F3000') / restToRest(20 * Math.PI, Math.sqrt(A))).toBeCloseTo(1, 2);
  expect(seconds('G2 I100 F3000')).toBeCloseTo(restToRest(200 * Math.PI, 50), 3);
});

test('a jump has no length and stops the machine, and dwells count', () => {
  const result = timing('G4 P3|G1 X100 F1200|T2 M6|G4 P3|G0 X200 Y0 Z0|X400');
  expect(result).toMatchObject({ feedLength: 100, rapidLength: 200 });
  expect(result.minutes * 60).toBeCloseTo(6 + restToRest(100, 20) + restToRest(200, 100), 9);
  expect(result.seconds.at(-1)).toBeCloseTo(result.minutes * 60, 5);
});

test('a program with no moves takes only its dwells', () => {
  expect(estimateTime(readProgram([{ name: 'a', text: 'G4 P30' }]), machine).minutes).toBe(0.5);
});

describe('with rotary axes', () => {
  const timeOn = (text, settings = {}) => {
    const table = { ...machine, kind: 'xyzac', rotaryFeed: 1800, rotaryAcceleration: 60, ...settings };
    const files = [{ name: 'a', text: `G0 X10 Y0 Z0 A0 C0|${text}`.replaceAll('|', '\n') }];
    return estimateTime(readProgram(files, table), table);
  };

  test('a turn is held to the speed and the acceleration of its axis', () => {
    expect(60 * timeOn('G0 C90').minutes).toBeCloseTo(90 / 30 + 30 / 60, 3);
    expect(60 * timeOn('G93 G1 A90 F1000').minutes).toBeCloseTo(90 / 30 + 30 / 60, 3);
    expect(60 * timeOn('G0 C90|C0').minutes).toBeCloseTo(7, 3);
  });

  test('an inverse time counts even where the tip stands still', () => {
    const { minutes, feedLength } = timeOn('G93 G1 A60 F1', { tcp: true });
    expect(60 * minutes).toBeCloseTo(60 + 1 / 60, 2);
    expect(feedLength).toBe(0);
  });

  test('lengths are those of the tip over the part', () => {
    expect(timeOn('G93 G1 C360 F1').feedLength).toBeCloseTo(20 * Math.PI, 2);
  });
});

test('each change of tool adds its time, and the first tool none', () => {
  const text = 'T1 M6|G0 X0 Y0 Z0|G1 X10 F600|T2 M6|G0 X10 Y0 Z0|G1 X20|T1 M6|G0 X20 Y0 Z0|G1 X30';
  const motion = readProgram([{ name: 'a', text: text.replaceAll('|', '\n') }]);
  const [slow, instant] = [45, 0].map((toolChange) => estimateTime(motion, { ...machine, toolChange }));
  expect(60 * instant.minutes).toBeCloseTo(3 * restToRest(10, 10), 9);
  expect(slow.minutes - instant.minutes).toBeCloseTo(1.5, 9);
});
