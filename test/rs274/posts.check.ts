import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProgram } from '../../src/machine/read.ts';
import { anyPath, post, samplePath, section } from '../machine/fixtures.ts';
import { expectSameMoves, firstDifference, interpret } from './interpret.ts';

const lines = (text) => `${text.replaceAll('|', '\n')}\n`;

describe.each(['mm', 'in'])('the LinuxCNC post in %s', (units) => {
  test.each([
    [0.01, true],
    [0.01, false],
    [0.0005, true],
    [0.1, true],
  ])('gives rs274 our moves (tolerance %d, arcs %s)', (tolerance, arcs) => {
    const sections = fc
      .sample(anyPath, 300)
      .map((path, i) => section(path, { toolNumber: 1 + 7 * (i >> 7) }));
    const { moves } = expectSameMoves(post(sections, { units, tolerance, arcs })[0].text);
    expect(moves.some((move) => move.arc)).toBe(arcs);
    expect(new Set(moves.map((move) => move.tool))).toEqual(new Set([1, 8, 15]));
  });

  test('limits blending, and cuts only with the length applied and the spindle at speed', () => {
    const { calls } = interpret(
      post(
        [1, 2].map((toolNumber) => section(samplePath(), { toolNumber })),
        { units },
      )[0].text,
    );
    const names = calls.map((call) => call.split('(')[0]).join(' ');
    const start =
      /CHANGE_TOOL .*?USE_TOOL_LENGTH_OFFSET STRAIGHT_TRAVERSE \S+ START_SPINDLE_CLOCKWISE DWELL/g;
    expect(names.match(start)).toEqual(Array(2).fill(expect.not.stringMatching(/_FEED /)));
    expect(calls).toContain(
      `SET_MOTION_CONTROL_MODE(CANON_CONTINUOUS, ${units === 'mm' ? '0.001000' : '0.000030'})`,
    );
    expect(calls).toContain('SET_NAIVECAM_TOLERANCE(0.0000)');
  });
});

test("users' text reaches rs274 as comments and nothing else", () => {
  const notes = [
    'MSG,hi',
    ' m s g , hi',
    'DEBUG,#1',
    'PRINT,x',
    'ABORT,stop',
    'LOGOPEN,x',
    'LOG,x',
    'LOGCLOSE',
    'py,1',
    'PROBEOPEN x',
    'a (b) c)\nG0 Z-9',
    'é'.repeat(400),
  ];
  const run = (extra) => interpret(post([section(samplePath())], { notes: extra })[0].text).calls;
  const actions = (calls) => calls.filter((call) => !call.startsWith('COMMENT('));
  expect(actions(run(notes))).toEqual(actions(run([])));
  expect(run(notes).length - run([]).length).toBe(notes.length + 5);
});

test.each([
  'G21|G0 X10 Y0 Z0|F100|G3 X0 Y10 I-10|G2 X10 Y0 R-10|G2 I-10|G3 X10 Y0 Z-3 I-10 P3|G90.1 G2 X0 Y-10 I0 J0|M2',
  'G21|G0 X10 Y0 Z0|F100|G18 G2 X-10 I-10|G3 X0 Z10 Y2 R10|G19 G3 Y-18 J-10|G2 Y-8 Z0 X4 R-10|M2',
  'g20|n10g0x1y1z1|n20 g91 g1 x.5 f12|y-.25|x0|g2x1i.5|g90 g21|g1 z0 f50|m30',
  '%|G21 G0 Z5|X1 Y1|G1 Z0 F90|G3 X3.02 I1|G91 G28 Z0|G90 G0 X0 Y0|Z4|G1 X2|G53 G0 Z0|%',
])('the reader agrees with rs274 on %s', (text) => {
  expect(expectSameMoves(lines(text)).moves.length).toBeGreaterThan(3);
});

describe('the comparison itself', () => {
  const GOOD = 'G21|T1 M6|G0 X10 Y0 Z1|G1 Z0 F100|G3 X-10 I-10|G1 X-12|G0 Z5|M2';

  test.each([
    ['X-12', 'X-12.001'],
    ['G3', 'G2'],
    ['G3 X-10 I-10', 'G3 X-10 I-10 J0.01'],
    ['G3 X-10 I-10', 'G1 X-10'],
    ['F100', 'F101'],
    ['G1 X-12', 'G0 X-12'],
    ['T1', 'T2'],
    ['|G1 X-12', ''],
    ['|G0 Z5', ''],
    ['|G0 Z5', '|G0 Z5|X0'],
  ])('notices %j becoming %j', (right, wrong) => {
    const motion = readProgram([{ name: 'a', text: lines(GOOD.replace(right, wrong)) }]);
    expect(firstDifference(motion, interpret(lines(GOOD)).moves)).toMatch(/differs|We end/);
  });

  test.each([
    ['G1 X1|M2', /zero feed/i],
    ['G0 X1', /no percent sign or program end/i],
  ])('reports what rs274 says of %s', (text, message) => {
    expect(() => interpret(lines(text))).toThrow(message);
  });
});
