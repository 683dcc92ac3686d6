import { expect, test } from 'vitest';
import { writeStl } from '../../src/models/export-stl.ts';
import { extrusion, meshOf } from '../shapes.ts';
import { folderWith } from './burin.ts';

const GROOVE = writeStl(
  meshOf(
    extrusion(
      [
        [0, 8],
        [6, 2],
        [12, 8],
      ],
      0,
      10,
    ),
  ),
);

test('prints both answers as JSON, the same for any number of workers', async () => {
  const folder = folderWith({ 'groove.stl': GROOVE, 'tools.json': '["ball:2", "ball:6"]' });
  const [one, two] = await Promise.all(
    [1, 2].map((workers) =>
      folder.burin(`advise groove.stl --library tools.json --tool ball:3 --workers ${workers}`),
    ),
  );
  expect(one.status, one.stderr).toBe(0);
  expect(two.stdout).toBe(one.stdout);
  const { cutter, direction } = JSON.parse(one.stdout);
  expect(cutter).toMatchObject({ best: 'ball:2', reachesAll: false });
  expect(cutter.tried.map(({ tool, why }) => [tool, why])).toEqual([
    ['ball:6', 'tight'],
    ['ball:2', 'tight'],
  ]);
  expect(direction.tried).toHaveLength(12);
  expect(one.stderr).toContain('sharp inside corners');
});

test('a cut that there is no advice for is bad input', async () => {
  const { status, stdout, stderr } = await folderWith({ 'groove.stl': GROOVE }).burin(
    'advise groove.stl --cut 1',
  );
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain('There is no advice for "Roughing"');
});
