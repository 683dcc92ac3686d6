import { expect, test } from 'vitest';
import { writeStl } from '../../src/models/export-stl.ts';
import { meshOf, sheet } from '../shapes.ts';
import { folderWith } from './burin.ts';

const PLANE = writeStl(meshOf(sheet((x) => x / 10, 60, 4)));
const burin = (words) => folderWith({ 'plane.stl': PLANE }).burin(words);

test('strip predicts the width that a leaning rim leaves on a plane', async () => {
  const { status, stdout, stderr } = await burin(
    'strip plane.stl --tool bull:16:3 --posture inclined --lead 10 --angle 90',
  );
  const { width, bend, lean, section } = JSON.parse(stdout);
  expect([status, stderr]).toEqual([0, expect.stringContaining('1.59 mm wide at a ridge of 0.01 mm')]);
  expect([width, bend, lean]).toEqual([
    expect.closeTo(1.59, 2),
    expect.closeTo(0.031453, 5),
    expect.closeTo(10, 4),
  ]);
  expect(Math.min(...section.map(([, left]) => left))).toBeCloseTo(0, 5);
});

test.each([
  ['--tool ball:6', 'gains nothing with a ball'],
  ['--tool flat:6 --posture upright', 'predicts no strip. Use one of multi-point'],
  ['--tool flat:6 --at 500,0', 'no surface at X500 Y0'],
])('strip %s is refused with the cause', async (flags, cause) => {
  expect(await burin(`strip plane.stl ${flags}`)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(cause),
  });
});
