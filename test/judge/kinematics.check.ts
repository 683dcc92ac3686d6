import { describe, expect, test } from 'vitest';
import { DEGREE } from '../../src/base/maths.ts';
import { MACHINES } from '../../src/machine/machines.ts';
import { anglesOf } from '../../src/toolpath/rotaries.ts';
import { Move } from '../../src/toolpath/toolpath.ts';
import { folderWith } from '../cli/burin.ts';
import { postPoses } from '../machine/tilted.ts';
import { quad } from '../shapes.ts';
import { judge, stlOf } from './judge.ts';

// A plane that slopes along both X and Y, away from the origin, so that any wrong sign cuts into it or misses.
const onPlane = (x, y) => [x, y, 0.3 * x - 0.2 * y + 4];
const NORMAL = [-0.3, 0.2, 1].map((value) => value / Math.hypot(0.3, 0.2, 1));
const PLANE = stlOf(quad(onPlane(20, 10), onPlane(50, 10), onPlane(50, 14), onPlane(20, 14)));
const AROUND = stlOf(quad(onPlane(0, -10), onPlane(70, -10), onPlane(70, 35), onPlane(0, 35)));

/** A flat cutter lies on the plane for one pass. Then it stands up as it lifts away. */
function posesFor(kind) {
  const angles = anglesOf(MACHINES[kind].rotary.about, NORMAL).map((angle) => angle / DEGREE);
  return [
    [Move.rapid, 20, 12, 60],
    [Move.rapid, 20, 12, 60, ...angles],
    [Move.entry, ...onPlane(20, 12), ...angles],
    [Move.cut, ...onPlane(50, 12), ...angles],
    [Move.link, 50, 12, 60],
  ];
}

async function judged(model, settings) {
  const { cwd } = folderWith({ 'a.stl': model, 'a.nc': postPoses(posesFor(settings.kind), settings).text });
  return judge(cwd, [
    'a.stl',
    'a.nc',
    '--tool',
    'flat:6',
    '--samples',
    '300',
    ...(settings.tcp ? ['--tcp'] : []),
  ]);
}

describe.each(['xyzac', 'xyzbc'])('%s', (kind) => {
  test.each([
    ['linuxcnc', false],
    ['linuxcnc', true],
    ['fanuc', true],
  ])('a flat cutter lies on a tilted plane (%s, tip control %s)', async (post, tcp) => {
    const { gouge, leftMax, feedLength } = await judged(PLANE, { kind, post, tcp });
    expect(gouge).toBeLessThan(0.002);
    expect(leftMax).toBeLessThan(0.002);
    expect(feedLength).toBeGreaterThan(125);
  });

  test.each(['tiltDirection', 'turnDirection'])('the judge notices a reversed %s', async (direction) => {
    expect((await judged(AROUND, { kind, tcp: true, [direction]: 'reversed' })).gouge).toBeGreaterThan(0.5);
  });
});
