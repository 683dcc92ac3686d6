import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { burin, tableOf } from '../cli/burin.ts';

const SHARED = fileURLToPath(new URL('../../../shared/', import.meta.url));
const REFERENCES = readdirSync(`${SHARED}drops`).filter((name) => name.endsWith('.csv'));

test('there are reference heights to compare with', () =>
  expect(REFERENCES.length).toBeGreaterThanOrEqual(15));

test.each(REFERENCES)("burin drop matches OpenCAMLib's %s within 0.00001 mm", async (name) => {
  const [, model, tool] = /^(.*?)\.((?:ball|bull|flat)-.*)\.csv$/.exec(name);
  const points = `${SHARED}drops/${name}`;
  const spec = tool.replaceAll('-', ':');
  const result = await burin([
    'drop',
    `${SHARED}corpus/stl/${model}.stl`,
    '--tool',
    spec,
    '--points',
    points,
  ]);
  expect(result.status, result.stderr).toBe(0);

  const expected = tableOf(readFileSync(points, 'utf8'));
  const poses = tableOf(result.stdout);
  expect(poses.map(([x, y, , ...axis]) => [x, y, ...axis])).toEqual(
    expected.map(([x, y]) => [x + 0, y + 0, 0, 0, 1]),
  );
  const worst = Math.max(...poses.map(([, , z], row) => Math.abs(z - expected[row][2])));
  expect(worst).toBeLessThanOrEqual(0.00001);
});
