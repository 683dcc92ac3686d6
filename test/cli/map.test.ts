import { expect, test } from 'vitest';
import { folderWith } from './burin.ts';
import { BOSS } from './parts.ts';

const run = (args) => folderWith({ 'boss.stl': BOSS }).burin(args);

test('map prints the shares of the shapes, or of two cutters', async () => {
  expect(JSON.parse((await run('map boss.stl')).stdout).shares).toEqual({
    convex: 0,
    flat: 1,
    saddle: 0,
    concave: 0,
  });
  const { cutters, shares } = JSON.parse((await run('map boss.stl --map bull-ball --tool ball:4')).stdout);
  expect(cutters).toEqual(['bull:4:1', 'ball:4']);
  expect(shares.bull).toBeGreaterThan(0.5);
  expect(shares.bull + shares.ball + shares.neither).toBeCloseTo(1, 3);
});

test('cut --two-cutters gives the same program for any number of workers', async () => {
  const cut =
    'cut boss.stl --finish-only --tool ball:4 --scallop 0.1 --machine xyzac --two-cutters flat-ball --no-verify -o -';
  const { stdout, status, stderr } = await run(`${cut} --workers 1`);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/of convex parts[^]*of the remainder/i);
  expect((await run(`${cut} --workers 2`)).stdout).toBe(stdout);
});

test.each([
  ['map boss.stl --gain', 'Add --map'],
  ['cut boss.stl -o - --zone steep:90', 'Steep from in --zone must be a number from 0.1 to 85°'],
  ['cut boss.stl -o - --finish-only --two-cutters flat-ball', 'five'],
])('%s is refused with the remedy', async (args, words) => {
  expect(await run(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
