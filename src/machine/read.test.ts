import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointsOf, post, samplePath, section } from '../../test/machine/fixtures.ts';
import { InputError } from '../base/errors.ts';
import { Travel } from './motion.ts';
import { MOST_CHARACTERS, MOST_FILES, readProgram } from './read.ts';
import { CHORD_ERROR } from './reader/arcs.ts';
import { MOST_PROBLEMS } from './reader/recorder.ts';

const { jump, rapid, feed } = Travel;
const read = (...texts) =>
  readProgram(texts.map((text) => ({ name: 'a', text: text.replaceAll('|', '\n') })));
function readWell(...texts) {
  const motion = read(...texts);
  expect(motion.problems).toEqual([]);
  return motion;
}
const close = (point, digits = 9) => point.map((value) => expect.closeTo(value, digits));
const lengthOf = (points) =>
  points.slice(1).reduce((sum, point, i) => sum + Math.hypot(...point.map((v, k) => v - points[i][k])), 0);
const START = 'G0 X10 Y0 Z0 F100|';

describe('G-code', () => {
  test('points start once X, Y and Z are known, and carry their travel, feed, tool and line', () => {
    const motion = readWell('%|O12 (part)|T3 M6|G0 Z5|X1 Y2||G1 Z-1 F300|X4|X4|G0 Z5|M30|G1 X99|%');
    expect(pointsOf(motion).join(' ')).toBe('1,2,5 1,2,-1 4,2,-1 4,2,5');
    expect([...motion.travels]).toEqual([jump, feed, feed, rapid]);
    expect([...motion.feeds]).toEqual([0, 300, 300, 0]);
    expect([...motion.tools]).toEqual([3, 3, 3, 3]);
    expect([...motion.lines]).toEqual([5, 7, 8, 10]);
    expect([...motion.axes.subarray(9)]).toEqual([0, 0, 1]);
    expect(motion.tips.buffer).toBeInstanceOf(SharedArrayBuffer);
  });

  test.each([
    ['lower case and no spaces', 'g0x1y2z3\ng01x-.5f60.'],
    ['a byte-order mark and CR LF', '\ufeffG0 X1 Y2 Z3\r\nG1 X-0.5 F60\r\n'],
    ['CR alone', 'G0 X1 Y2 Z3\rG1 X-0.5 F60\r'],
    ['N numbers, tabs and comments', 'N10 G0 (Z9; ü) X+1\tY2 Z3 ; X7 (\nN20 G 1 X - 0. 5 F6 0'],
    ['very many decimals', `G0 X1 Y2 Z3\nG1 X-0.5${'0'.repeat(500)} F60`],
  ])('%s make no difference', (_, text) => {
    expect(readWell(text)).toEqual(readWell('G0 X1 Y2 Z3|G1 X-0.5 F60'));
  });

  test('a number is the one that its digits spell', () => {
    fc.assert(
      fc.property(fc.integer({ min: -1e9, max: 1e9 }), (steps) => {
        const text = (steps / 1e5).toFixed(5);
        expect(read(`G0 X${text} Y0 Z0`).tips[0]).toBe(Number(text));
      }),
    );
  });

  test('inches and incremental moves', () => {
    const motion = readWell('G20 G0 X1 Y1 Z1|G91 G1 X1 F10|G21 Y-0.4|G90 Z0');
    expect(pointsOf(motion).slice(1)).toEqual([
      close([50.8, 25.4, 25.4]),
      close([50.8, 25, 25.4]),
      close([50.8, 25, 0]),
    ]);
    expect([...motion.feeds]).toEqual([0, 254, 254, 254]);
  });

  test('each file starts afresh, with the tool it is given', () => {
    const motion = readProgram([
      { name: 'a', text: 'G20 G0 X1 Y0 Z0\nG91 G1 X1 F10', toolNumber: 4 },
      { name: 'b', text: 'G0 X1 Y0 Z0\nG1 X2' },
    ]);
    expect(pointsOf(motion)[2]).toEqual([1, 0, 0]);
    expect([...motion.travels.subarray(0, 3)]).toEqual([jump, feed, jump]);
    expect([...motion.files.subarray(0, 3)]).toEqual([0, 0, 1]);
    expect([...motion.tools.subarray(0, 3)]).toEqual([4, 4, 0]);
    expect(motion.problems).toMatchObject([{ file: 1, line: 2 }]);
  });

  test.each([
    ['G91 G28 Z0|G90 G0 X3|Z5', [3, 0, 5]],
    ['G53 G0 Z0|G0 Z5', [10, 0, 5]],
    ['G28|G0 Z5|X1|Y2', [1, 2, 5]],
    ['T2 M6|G0 Z5|X1 Y2', [1, 2, 5]],
    ['G43 H1|G0 X1|Z5', [1, 0, 5]],
  ])('after %s the tool jumps to its next known place', (text, place) => {
    const motion = readWell(START + text);
    expect(pointsOf(motion)).toEqual([[10, 0, 0], place]);
    expect([...motion.travels]).toEqual([jump, jump]);
  });

  test('an absolute G28 passes through its point first, and T alone changes nothing', () => {
    const motion = readWell('G0 X0 Y0 Z5|T7|G28 Z0');
    expect(pointsOf(motion)[1]).toEqual([0, 0, 0]);
    expect([motion.travels[1], motion.tools[1]]).toEqual([rapid, 0]);
  });

  test.each(['G4 P2', 'G04 P2.', 'G04 P2000', 'G04 X2.', 'G4 S2'])(
    '%s waits two seconds and stays put',
    (text) => {
      const motion = readWell(START + text);
      expect([motion.dwellSeconds, motion.travels.length]).toEqual([2, 1]);
    },
  );
});

describe('arcs', () => {
  const HALF = 10 * Math.SQRT1_2;

  test.each([
    ['G3 X0 Y10 I-10', 0.25, [HALF, HALF, 0]],
    ['G2 X0 Y10 I-10 J0', 0.75, [-HALF, -HALF, 0]],
    ['G3 X0 Y10 R10', 0.25, [HALF, HALF, 0]],
    ['G2 X0 Y10 R-10', 0.75, [-HALF, -HALF, 0]],
    ['G2 X-10 R10', 0.5, [0, -10, 0]],
    ['G91 G3 X-10 Y10 I-10', 0.25, [HALF, HALF, 0]],
    ['G90.1 G3 X0 Y10 I0 J0', 0.25, [HALF, HALF, 0]],
    ['G2 I-10', 1, [-10, 0, 0]],
    ['G3 X10 Y0 I-10 P3', 3, [-10, 0, 0]],
    ['G18 G2 X-10 I-10', 0.5, [0, 0, 10]],
    ['G18 G3 X0 Z-10 R10', 0.25, [HALF, 0, -HALF]],
    ['G19 G3 Y-20 J-10', 0.5, [10, -10, 10]],
  ])('%s covers %d turns', (text, turns, middle) => {
    const points = pointsOf(readWell(START + text));
    expect(lengthOf(points)).toBeCloseTo(turns * 20 * Math.PI, 2);
    const [a, b] = [Math.floor, Math.ceil].map((round) => points[round((points.length - 1) / 2)]);
    expect(a.map((value, axis) => (value + b[axis]) / 2)).toEqual(close(middle, 3));
  });

  test('the chords of a helix share its line, sink evenly and keep close to it', () => {
    const motion = readWell(`${START}G3 X-10 Z-2 I-10`);
    const points = pointsOf(motion);
    expect(new Set(motion.lines.subarray(1))).toEqual(new Set([2]));
    points.slice(1).forEach(([x, y, z], i) => {
      expect(z).toBeCloseTo((-2 * Math.atan2(y, x)) / Math.PI, 9);
      expect(10 - Math.hypot(x + points[i][0], y + points[i][1]) / 2).toBeLessThanOrEqual(CHORD_ERROR);
    });
  });
});

describe('what cannot be followed is named, with its line', () => {
  test.each([
    ['G81 X1 Y1 Z-5 R1', /G81 is a canned cycle/],
    ['G41 D1 X5', /G41 is cutter compensation/],
    ['G92 X0', /G92/],
    ['G95', /G95 is feed for each revolution/],
    ['G43.4 H1', /G43\.4/],
    ['G55', /G55 moves the work origin/],
    ['M98', /M98/],
    ['M6', /no T/],
    ['T1.5', /T1\.5/],
    ['T1 M6 G43 H2', /H2.*tool 1/],
    ['#1=5', /"#1=5" uses a parameter/],
    ['G1 X[1+2]', /"X\[1\+2\]".*expression/],
    ['o100 sub', /"sub"/],
    ['O100', /O100/],
    ['/G1 X5', /block-delete/],
    ['G1 X5 A90', /A90 turns a rotary axis.*--machine/],
    ['G1 X1e-7', /E-7/],
    ['G1 X5 I2', /I2/],
    ['G1 X5 X6', /X appears twice/],
    ['G1 X1.2.3', /".3"/],
    ['G1 X', /"X"/],
    ['G0 G1 X5', /G0 and G1/],
    ['G1 X5 (oops', /not closed/],
    ['G1 X5 F0', /G1 cuts with no feed/],
    ['G1 X999999', /100 m/],
    [`G1 X${'9'.repeat(400)}`, /too large/],
    ['G4', /how long/],
    ['G4 P1 X5', /shares its line/],
    ['G3 X0 Y10.1 I-10', /G3 starts 10 mm from its centre but ends 10.1/],
    ['G2 X0 Y10', /centre/],
    ['G2 X0 Y10 R2', /too small/],
    ['G2 X10 R2', /ends where it starts/],
    ['G2 X0 Y10 R10 I-10', /both/],
    ['G2 X0 Y10 I-10 K1', /K, which is not in the plane/],
    ['G2 X10 I0 J0', /no radius/],
    ['G2 I-10 P1.5', /whole number/],
  ])('%s', (text, message) => {
    expect(read(`${START}${text}|M30`).problems).toEqual([
      { file: 0, line: 2, message: expect.stringMatching(message) },
    ]);
  });

  test.each([
    ['G0 X0 Y0 Z0|G1 X5', 2, /no feed/],
    ['X0 Y0 Z0', 1, /no G0/],
    ['G0 Z-1|G1 X5 F100', 2, /before the program has said/],
    ['G91 G1 Z-5 F100', 1, /before the program has said/],
    ['G0 Z0|G2 X1 Y1 I1 F100', 2, /before the program has said/],
    [`T1 M6 G43|${START}G49|G1 Z-1`, 4, /G49/],
    [`T1 M6 G43|T2 M6|${START}G1 Z-1`, 4, /no G43/],
  ])('%s', (text, line, message) => {
    expect(read(text).problems).toEqual([{ file: 0, line, message: expect.stringMatching(message) }]);
  });

  test('the holes of a cycle are not taken for straight moves', () => {
    const motion = read(`${START}G81 X1 Y1 Z-5 R1|X2|X3|G80|G0 Z5`);
    expect(motion.problems).toHaveLength(1);
    expect(motion.travels).toHaveLength(1);
  });

  test('the list is capped, and says so', () => {
    const { problems } = read('M77|'.repeat(500));
    expect(problems).toHaveLength(MOST_PROBLEMS);
    expect(problems.at(-1).message).toMatch(/not listed/);
  });
});

describe('OpenSBP', () => {
  const part = (body, wrongUnits = 0) => `'part|IF %(25)=${wrongUnits} THEN GOTO BAD|${body}|END|BAD:|C#,91`;

  test('M3 is a move, a blank keeps its value, and only a vertical move takes the Z speed', () => {
    const motion = readWell(
      part("&Tool = 2|C9|ms, 10, 2|JZ,5|J2,0,0|M3,,,-1 'down|M3,0.1,,-9|MS,,3|SR|MZ,1|MY,2"),
    );
    expect(pointsOf(motion).join(' ')).toBe('0,0,5 0,0,-1 0.1,0,-9 0.1,0,-8 0.1,2,-8');
    expect([...motion.feeds]).toEqual([0, 120, 600, 180, 600]);
    expect(new Set(motion.tools)).toEqual(new Set([2]));
  });

  test('the guard gives the units, and 1 is clockwise', () => {
    const motion = readWell(part('MS,1,1|J3,1,0,0|CG,,-1,0,-1,0,T,1', 1));
    expect(Math.min(...pointsOf(motion).map(([, y]) => y))).toBeCloseTo(-25.4, 3);
    expect(motion.feeds[1]).toBe(1524);
  });

  test.each([
    ['SA|J3,0,0,0', /units are not known/],
    ['IF %(25)=0 THEN GOTO ELSEWHERE|J3,0,0,0', /IF %/],
    [part('J3,0,0,0|M2,1,1'), /M2 cuts with no speed/],
    [part('MS,1,1|M2,1,1'), /M2 cuts before/],
    [part('M5,1,1,1,90,0'), /M5/],
    [part('J2,1,1,1'), /J2/],
    [part('J3,&x,0,0'), /&x/],
    [part('C9'), /&Tool/],
    [part('GOTO BAD'), /GOTO/],
    [part('MS,1,1|J3,1,0,0|CG,,-1,0,-1,0,T,1,-2'), /CG/],
    [part('MS,1,1|J3,1,0,0|CG,,-1,0,-1,0,O,1'), /CG/],
    [part('MS,1,1|J3,1,0,0|CG,,-1.1,0,-1,0,T,1'), /CG starts 1 mm/],
  ])('%s is a problem', (text, message) => {
    expect(read(text).problems).toMatchObject([{ message: expect.stringMatching(message) }]);
  });
});

describe('size and garbage', () => {
  test('too many files, characters or moves are refused', () => {
    const block = { name: 'a', text: ' '.repeat(MOST_CHARACTERS / 100 + 1) };
    expect(() => readProgram(Array(MOST_FILES + 1).fill({ name: 'a', text: '' }))).toThrow(InputError);
    expect(() => readProgram(Array(100).fill(block))).toThrow(/at most 250 MB/);
    expect(() => read(`${START}G2 I-1000 P99999999`)).toThrow(/line 2.*10 million moves/);
  });

  test('an empty program has no points', () => {
    expect(readWell('', '\n\n').tips).toHaveLength(0);
  });

  test.each(['linuxcnc', 'haas', 'shopbot'])('damaged %s still gives a well-formed motion', (name) => {
    const [{ text }] = post([section(samplePath())], { post: name });
    const splice = fc.tuple(
      fc.nat(text.length),
      fc.nat(6),
      fc.oneof(
        fc.string({ unit: 'binary', maxLength: 4 }),
        fc.constantFrom(...'\n-.,9RIP(', 'G91', 'G18', 'G2', 'SR'),
      ),
    );
    fc.assert(
      fc.property(fc.array(splice, { maxLength: 12 }), (splices) => {
        const damaged = splices.reduce(
          (t, [at, cut, added]) => t.slice(0, at) + added + t.slice(at + cut),
          text,
        );
        const { tips, travels, feeds } = readProgram([{ name, text: damaged }]);
        expect(tips.every(Number.isFinite)).toBe(true);
        expect(travels[0] ?? jump).toBe(jump);
        expect(travels.every((travel, i) => feeds[i] > 0 === (travel === feed))).toBe(true);
      }),
      { numRuns: 400 },
    );
  });
});
