import { expect, test } from 'vitest';
import { writeStl } from '../../src/models/export-stl.ts';
import { meshOf, ramp } from '../shapes.ts';
import { folderWith, startBurin, tableOf } from './burin.ts';
import { BOSS, gridCsv } from './parts.ts';

const DROP = 'drop boss.stl --tool ball:4 --points';

test("prints tip and axis in model coordinates, with the model's lowest Z as the floor", async () => {
  const input = 'x,y\n10,8\n5,8\n-50,0.123456789\n';
  const { status, stdout, stderr } = await folderWith({ 'boss.stl': BOSS }).burin(`${DROP} -`, { input });
  expect(status, stderr).toBe(0);
  const upright = '0.000000000,0.000000000,1.000000000';
  expect(stdout.split('\n')).toEqual([
    'x,y,z,i,j,k',
    `10.000000000,8.000000000,4.000000000,${upright}`,
    `5.000000000,8.000000000,${(4 + Math.sqrt(3) - 2).toFixed(9)},${upright}`,
    `-50.000000000,0.123456789,0.000000000,${upright}`,
    '',
  ]);
});

test('250,000 points come out in order, and the same for 1, 2 and 3 workers', async () => {
  const folder = folderWith({ 'boss.stl': BOSS, 'grid.csv': gridCsv(500) });
  const { stdout } = await folder.burin(`${DROP} grid.csv --workers 1`);
  const [points, poses] = [tableOf(folder.read('grid.csv')), tableOf(stdout)];
  expect(poses).toHaveLength(250_000);
  expect(poses.findIndex(([x, y], i) => Math.hypot(x - points[i][0], y - points[i][1]) > 1e-9)).toBe(-1);
  for (const workers of [2, 3]) {
    expect((await folder.burin(`${DROP} grid.csv --workers ${workers}`)).stdout === stdout).toBe(true);
  }
});

test.each([
  ['UTF-16 from a spreadsheet', Buffer.from('\ufeffHöhe\tY\tX\r\n1\t8\t10,5\r\n', 'utf16le')],
  ['UTF-8 with a byte-order mark', '\ufeffx,y\n10.5,8'],
  ['a code page', Buffer.from('Höhe;x;y\n1;10,5;8\n', 'latin1')],
])('reads %s', async (_, content) => {
  const { stdout } = await folderWith({ 'boss.stl': BOSS, 'p.csv': content }).burin(`${DROP} p.csv`);
  expect(tableOf(stdout)).toEqual([[10.5, 8, 4, 0, 0, 1]]);
});

test('a reader that stops early, as head does, is no error', async () => {
  const { cwd } = folderWith({ 'boss.stl': BOSS, 'grid.csv': gridCsv(300) });
  const { child, until, ended } = startBurin(`${DROP} grid.csv`, { cwd });
  await until('stdout', /x,y,z/);
  child.stdout.destroy();
  const { status, stderr } = await ended;
  expect(status).toBe(0);
  expect(stderr).not.toMatch(/error|EPIPE/i);
});

test('drop-tilt prints the tilted tip and axis, and tells a ball that it gains nothing', async () => {
  const folder = folderWith({ 'ramp.stl': writeStl(meshOf(ramp(30))), 'p.csv': 'x,y\n8,10\n' });
  const tilt = (tool) => folder.burin(`drop ramp.stl --tool ${tool} --points p.csv --posture drop-tilt`);
  const [[x, y, z, ...axis]] = tableOf((await tilt('bull:8:1')).stdout);
  expect(axis).toEqual([-0.5, 0, Math.sqrt(0.75)].map((value) => expect.closeTo(value, 5)));
  expect([y, z]).toEqual([expect.closeTo(10, 5), expect.closeTo(4 + x * Math.tan(Math.PI / 6), 4)]);
  const ball = await tilt('ball:8');
  expect(ball.stderr).toMatch(/Tilting gains nothing with a ball/);
  expect(tableOf(ball.stdout)[0].slice(3)).toEqual([0, 0, 1]);
});
