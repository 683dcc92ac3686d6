import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  expectWithin,
  FEEDS,
  pointsOf,
  post,
  SAFE_Z,
  samplePath,
  section,
} from '../../test/machine/fixtures.ts';
import {
  anyTiltedPoses,
  AWKWARD,
  axesOf,
  FIVE_AXES,
  postPoses,
  readOn,
  readTrack,
  SAMPLE_POSES,
  tiltedPath,
  wantedTrack,
} from '../../test/machine/tilted.ts';
import { InputError } from '../base/errors.ts';
import { budgetOf } from '../toolpath/tolerance.ts';
import { Move } from '../toolpath/toolpath.ts';
import { TOOL_REACH } from './bowing.ts';
import { jointsAt, kinematicsOf } from './kinematics.ts';
import { Travel } from './motion.ts';
import { postProgram } from './post.ts';
import { RAPID_BOW } from './posts/tilted.ts';
import { CHORD_ERROR } from './reader/arcs.ts';
import { SWING_ERROR } from './reader/joint-recorder.ts';
import { machineSchema } from './settings.ts';

const { fit, print } = budgetOf(0.01);
const codeOf = ({ text }) => text.split('\n').filter((line) => /^[A-Z]/.test(line));
const listing = (settings, poses = SAMPLE_POSES) =>
  codeOf(postPoses(poses, { kind: 'xyzac', ...settings })).join('|');
const wordsOf = (line) => Object.fromEntries(line.split(' ').map((word) => [word[0], Number(word.slice(1))]));

function expectFaithful(poses, settings, limit) {
  const motion = readOn(postPoses(poses, settings).text, settings);
  expect(motion.problems).toEqual([]);
  for (const height of [0, TOOL_REACH])
    expectWithin(readTrack(motion, height), wantedTrack(settings.kind, poses, height), limit);
}

const OUTPUTS = [
  ...FIVE_AXES.flatMap((kind) => [false, true].map((tcp) => [kind, 'linuxcnc', tcp])),
  ...['haas', 'fanuc'].flatMap((name) => [false, true].map((tcp) => ['xyzbc', name, tcp])),
  ...['mach3', 'grblhal', 'apt'].map((name) => ['xyzac', name, false]),
];

describe.each(OUTPUTS)('%s on %s, tip control %s', (kind, name, tcp) => {
  test.each(['mm', 'in'])('reading the program in %s gives back the path within the budget', (units) => {
    const settings = { kind, post: name, tcp, units, ...AWKWARD };
    fc.assert(
      fc.property(anyTiltedPoses, (poses) => expectFaithful(poses, settings, fit + print + CHORD_ERROR)),
      { numRuns: 6 },
    );
    expectFaithful(SAMPLE_POSES, settings, RAPID_BOW + SWING_ERROR + print);
  });
});

test.each([0.001, 0.1])('a tolerance of %d is kept', (tolerance) => {
  const budget = budgetOf(tolerance);
  const poses = SAMPLE_POSES.map(([, ...pose]) => [Move.cut, ...pose]);
  const machine = { kind: 'xyzac', ...AWKWARD };
  const motion = readOn(postPoses(poses, { ...machine, tolerance }).text, machine);
  expectWithin(readTrack(motion, 0), wantedTrack('xyzac', poses, 0), budget.fit + budget.print + CHORD_ERROR);
});

describe.each([
  ['xyzac', 'linuxcnc', false, 'mm'],
  ['xyzbc-trt', 'linuxcnc', true, 'in'],
  ['head-table', 'haas', false, 'in'],
  ['head-head-ac', 'fanuc', true, 'mm'],
])('speeds of %s on %s, tip control %s, in %s', (kind, name, tcp, units) => {
  const settings = { kind, post: name, tcp, units, ...AWKWARD, rotaryFeed: 900, rapidFeed: 1800, zFeed: 700 };

  test('the printed F words keep each rotary within its speed', () => {
    const check = (poses) => {
      let [at, isInverse, hasFeed] = [{ A: 0, B: 0, C: 0 }, false, false];
      for (const line of codeOf(postPoses(poses, settings))) {
        if (line === 'G93' || line === 'G94') [isInverse, hasFeed] = [line === 'G93', false];
        if (!/^G[01] /.test(line)) continue;
        const { G, F, A = at.A, B = at.B, C = at.C } = wordsOf(line);
        const turned = Math.max(Math.abs(A - at.A), Math.abs(B - at.B), Math.abs(C - at.C));
        at = { A, B, C };
        if (G !== 1) continue;
        hasFeed = F > 0 || (hasFeed && !isInverse);
        expect(hasFeed && (isInverse || turned === 0), line).toBe(true);
        if (isInverse) expect(turned * F).toBeLessThanOrEqual(900.000001);
        if (name !== 'linuxcnc') expect(F ?? 0).toBeLessThan(10_000);
      }
      expect(isInverse).toBe(false);
    };
    fc.assert(fc.property(anyTiltedPoses, check), { numRuns: 15, examples: [[SAMPLE_POSES]] });
  });

  test('no cut passes the feed, the plunge feed along the tool, or the speeds of the linear axes', () => {
    const check = (poses) => {
      const motion = readOn(postPoses(poses, settings).text, settings);
      const [tips, axes] = [pointsOf(motion), axesOf(motion)];
      const kinematics = kinematicsOf(machineSchema.parse(settings));
      const linear = tips.map((tip, i) => {
        const angles = [3, 4].map(
          (k) => (kinematics.signs[k - 3] * motion.joints[5 * i + k] * Math.PI) / 180,
        );
        return jointsAt(kinematics, [...tip, ...angles]).slice(0, 3);
      });
      let worst = 0;
      for (let i = 1; i < tips.length; i++) {
        if (motion.travels[i] !== Travel.feed) continue;
        const rates = (points) =>
          points[i].map((value, k) => (60 * (value - points[i - 1][k])) / motion.durations[i]);
        const [tip, axis] = [rates(tips), rates(linear)];
        const sinking = -tip.reduce((sum, rate, k) => sum + rate * axes[i][k], 0);
        expect(Math.max(Math.hypot(...axis) / 1800, Math.abs(axis[2]) / 700)).toBeLessThan(1.01);
        worst = Math.max(worst, motion.feeds[i] / FEEDS.cut, sinking / FEEDS.plunge);
      }
      expect(worst).toBeLessThan(1.02);
    };
    fc.assert(fc.property(anyTiltedPoses, check), { numRuns: 15 });
  });
});

test('a cut that nothing holds back runs at the feed', () => {
  const poses = [
    [Move.rapid, 0, 0, 0],
    [Move.cut, 60, 0, 0, 5, 0],
    [Move.cut, 120, 0, 0],
  ];
  for (const units of ['mm', 'in'])
    expect(listing({ tcp: true, units }, poses)).toMatch(/\|G93\|G1 X\S+ A5.0 F(20.0|19.999)\|/);
});

describe('starting, changing tools and ending', () => {
  const job = (kind) => [
    section(samplePath()),
    section(tiltedPath(kind, SAMPLE_POSES), { toolNumber: 2 }),
    section(samplePath(), { toolNumber: 3 }),
  ];
  const program = (settings) => codeOf(post(job(settings.kind), settings)[0]).join('|');

  test('the rotaries go to zero for each tool, from a height that clears the stock at any angle', () => {
    const stock = { min: [0, 0, -20], max: [120, 90, 0] };
    const heightOn = (settings) => {
      const machine = machineSchema.parse(settings);
      const [file] = postProgram(job(machine.kind), { name: 'a', machine, tolerance: 0.01, stock });
      const starts = [
        ...file.text.matchAll(/G43 H\d\nG0 Z(\S+)\nG0 [AB]0.0 C0.0\n.*\n.*\nG0 X.*\nG0 Z30.0\n/g),
      ];
      expect(starts).toHaveLength(3);
      return Number(starts[0][1]);
    };
    expect(heightOn({ kind: 'xyzac' })).toBe(Math.ceil(Math.hypot(120, 90, 20) + 13));
    expect(heightOn({ kind: 'xyzbc', pivotX: 60, pivotY: 45, pivotZ: -100 })).toBe(-100 + 125 + 13);
    expect(heightOn({ kind: 'head-head-ac' })).toBe(SAFE_Z);
    expect(heightOn({ kind: 'xyzac', swingHeight: 77 })).toBe(77);
  });

  test.each([
    ['fanuc', 'G43.4'],
    ['haas', 'G234'],
  ])('%s turns %s on at zero, for the tool that tilts, and off before it goes home', (name, code) => {
    const text = program({ kind: 'xyzac', post: name, tcp: true });
    const [before, during, after, ...rest] = text.split(new RegExp(`${code} H2 Z30.0|G49`));
    expect(rest).toEqual([]);
    expect(before).toMatch(/T2 M6\|G91 G28 Z0.0\|G90\|G0 A0.0 C0.0\|[^ABC]*$/);
    expect(during).not.toMatch(/G0 [^|]*[AC]|G[23] |G28/);
    expect(during).toMatch(/A0.0 C0.0 F\S+\|G94\|$/);
    expect(after).toMatch(/^\|M5\|G91 G28 Z0.0\|G90\|T3 M6.*G43 H3/);
  });

  test('only the trt presets switch kinematics, and they start with it off', () => {
    const codes = (settings) =>
      program(settings)
        .match(/M42[89]|M6|M30/g)
        .join(' ');
    expect(codes({ kind: 'xyzac', tcp: true })).toBe('M6 M6 M6 M30');
    expect(codes({ kind: 'xyzac-trt' })).toBe('M429 M6 M6 M6 M30');
    expect(codes({ kind: 'xyzbc-trt', tcp: true })).toBe('M429 M6 M6 M428 M429 M6 M30');
    expect(listing({ kind: 'xyzac-trt', tcp: true })).toMatch(/G94\|M429\|M5\|M30$/);
  });

  test('an upright program says that the rotaries stay at zero, and otherwise cuts as on three axes', () => {
    const [three, five] = ['xyz', 'xyzbc'].map((kind) => post([section(samplePath())], { kind })[0].text);
    expect(five).toContain('(- Both stay at zero throughout.)');
    expect(five.split('G0 Z1.0').slice(1)).toEqual(three.split('G0 Z1.0').slice(1));
  });
});

test('where a rapid may bend or take the short way round, one that turns is a timed cut', () => {
  expect(listing({})).toMatch(/G0 X\S+ Y\S+ Z\S+ A\S+ C/);
  for (const name of ['haas', 'fanuc', 'mach3'])
    expect(listing({ post: name }).match(/G0 [^|]*[AC][^|]*/g)).toEqual(['G0 A0.0 C0.0']);
  expect(listing({ post: 'haas' })).not.toMatch(/\|G0 [XY]\S+ [YZ]/);
  expect(listing({ post: 'mach3' })).toMatch(/C200.0 F\S+\|G4 P0.1\|G0 /);
});

test('angles keep counting, in degrees whatever the units', () => {
  const poses = [
    [Move.rapid, 0, 0, 9],
    [Move.cut, 0, 0, 9, 10, 30_000],
    [Move.cut, 0, 0, 9],
  ];
  expect(listing({ tcp: true, units: 'in', tolerance: 0.0002 }, poses)).toMatch(/ A10.0 C30000.0+ F/);
});

test('APT gives the tip and the axis in work coordinates on any machine', () => {
  const text = listing({ post: 'apt', ...AWKWARD });
  expect(text).toContain(
    'MULTAX/ON|LOADTL/1|SPINDL/RPM,16000,CLW|DELAY/5.0|RAPID|GOTO/10.0,5.0,30.0,0.0,0.0,1.0|',
  );
  expect(text).toContain('FEDRAT/400.0,MMPM|GOTO/12.0,8.0,0.0,-0.1710101,0.4698463,0.8660254|');
  expect(listing({ post: 'apt', tcp: true })).toBe(text);
});

describe('bad input', () => {
  const tilted = (poses = SAMPLE_POSES, changes = {}) => section(tiltedPath('xyzac', poses), changes);
  const leaning = (tilt, turn) =>
    tilted([
      [Move.rapid, 0, 0, 9],
      [Move.cut, 1, 2, 3, tilt, turn],
      [Move.rapid, 0, 0, 9],
    ]);

  test.each([
    ['three axes', [tilted()], { kind: 'xyz' }, /tilts the cutter at X10 Y5 Z30.*--machine xyzac/],
    [
      'a three-axis post',
      [tilted()],
      { post: 'grbl' },
      /at X10 Y5 Z30, but the GRBL post has three axes.*linuxcnc/,
    ],
    ['a post that cannot zero the rotaries', [section(samplePath())], { post: 'shopbot' }, /has five axes/],
    ['no tip control', [tilted()], { post: 'mach3', tcp: true }, /X10 Y5 Z30.*no tip control.*haas, fanuc/],
    ['too much tilt', [leaning(-60, 0)], { kind: 'xyzac-trt' }, /needs A60 at X1 Y2 Z3, but A stops at 50°/],
    [
      'too much turn',
      [leaning(5, -400)],
      { kind: 'head-head-ac' },
      /needs C-400 at X1 Y2 Z3, but C stops at -360°/,
    ],
    ['more than the control counts', [leaning(5, 3000)], { post: 'grblhal' }, /no further than 2000°/],
    ["another machine's angles", [tilted()], { kind: 'xyzbc' }, /do not suit this machine's B and C/],
    ['an angle that is no number', [leaning(NaN, 0)], { kind: 'xyzac' }, /X1 Y2 Z3/],
    ['a path that ends tilted', [tilted(SAMPLE_POSES.slice(0, -1))], {}, /angles at X44 Y22 Z30/],
    ['axes without angles', [section({ ...tilted().path, angles: undefined })], {}, /no angles/],
    [
      'two tools on one pivot length',
      [tilted(), tilted(SAMPLE_POSES, { toolNumber: 2 })],
      { kind: 'head-head-ac' },
      /one tool only/,
    ],
    ['too few decimals of a degree', [tilted()], { post: 'fanuc', tolerance: 0.004 }, /at least 0.00534 mm/],
  ])('%s is refused', (_, sections, settings, message) => {
    expect(() => post(sections, { kind: 'xyzac', ...settings })).toThrow(InputError);
    expect(() => post(sections, { kind: 'xyzac', ...settings })).toThrow(message);
  });

  test('a pose on a limit is written, and not rounded past it', () => {
    const [{ text }] = post([leaning(33.3338, 0)], { kind: 'xyzac', tiltMax: 33.3338 });
    expect(text).toContain(' A33.333 ');
  });
});
