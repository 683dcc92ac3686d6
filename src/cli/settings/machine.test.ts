import { expect, test } from 'vitest';
import { parseFlags } from '../flags.ts';
import { MACHINE_FLAGS, machineChangesOf } from './machine.ts';

const changesOf = (text, kind = 'xyz') =>
  machineChangesOf(parseFlags(text.split(' '), MACHINE_FLAGS, 'help').values, kind);

test('each flag sets its own settings, negative numbers included', () => {
  const flags =
    '--machine xyzbc --tcp --pivot -1,2,-3 --axis-offset -4 --tilt-range -30:110 --turn-range -200:300 ' +
    '--turn-direction reversed --rotary-feed 900 --rotary-acceleration 50 --swing-height 80';
  expect(changesOf(flags)).toEqual({
    kind: 'xyzbc',
    tcp: true,
    pivotX: -1,
    pivotY: 2,
    pivotZ: -3,
    axisOffset: -4,
    tiltMin: -30,
    tiltMax: 110,
    turnMin: -200,
    turnMax: 300,
    turnDirection: 'reversed',
    rotaryFeed: 900,
    rotaryAcceleration: 50,
    swingHeight: 80,
  });
});

test("a job's own machine decides which flags apply", () => {
  expect(changesOf('--pivot-length 90', 'head-table')).toEqual({ kind: 'head-table', pivotLength: 90 });
  expect(() => changesOf('--pivot 0,0,0', 'head-head-ac')).toThrow(/head-head-ac does not have/);
  expect(() => changesOf('--tcp')).toThrow(/--tcp needs a machine with a rotary axis.*--machine xyzac/);
  expect(() => changesOf('--tilt-range 10:90', 'xyzac')).toThrow(/MIN in --tilt-range must be/);
});
