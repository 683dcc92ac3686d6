import { expect, test } from 'vitest';
import { folderWith, tableOf } from './burin.ts';
import { BOSS } from './parts.ts';

const QUICK = '--finish-only --stepover 2 --origin model --workers 1';

test('compare measures each entry as cut does, goes on past one that fails, and writes no program', async () => {
  const folder = folderWith({ 'boss.stl': BOSS });
  const { status, stdout, stderr } = await folder.burin(
    `compare boss.stl ${QUICK} --try ball:3,angle=90 --try lead --tools flat:4,ball:4 -o t.csv --sections s.csv --slice y=8`,
  );
  expect(status, stderr).toBe(0);
  expect(stderr).toMatch(/B gives no program: .*five axes/);
  expect(stdout).toMatch(/^A {2}3 mm ball\. Raster at 90°, 2 mm apart$/m);
  expect(stdout).toMatch(/^B[ -]+No program$/m);
  expect(folder.list()).toEqual(['boss.stl', 's.csv', 't.csv']);

  const [header, first] = folder
    .read('t.csv')
    .split('\n')
    .map((line) => line.split(','));
  const row = Object.fromEntries(header.map((name, column) => [name, first[column]]));
  await folder.burin(`cut boss.stl ${QUICK} --tool ball:3 --angle 90 -o a.nc --report a.json`);
  const report = folder.json('a.json');
  expect(row.verdict).toBe(report.verdict);
  for (const name of ['gouge', 'left99', 'leftMax']) expect(Number(row[name])).toBe(report[name]);
  expect(Number(row.cutLength)).toBeCloseTo(report.feedLength, 0);
  expect(Number(row.cutMinutes)).toBeCloseTo(report.minutes, 2);

  expect(folder.read('s.csv')).toMatch(/^x,y,z,A,B,C,D\n[-\d.]+,8,[\d.]+,[-\d.]+,,/);
  expect(tableOf(folder.read('s.csv')).length).toBeGreaterThan(1000);
});

test("compare takes a job's own entries, and prints JSON", async () => {
  const operations = [{ kind: 'finish', tool: { cutter: { shape: 'ball', diameter: 4 } } }];
  const job = {
    burin: 1,
    source: { kind: 'file', name: 'boss.stl' },
    operations,
    comparison: [{ angle: 45 }],
  };
  const folder = folderWith({ 'boss.stl': BOSS, 'job.json': JSON.stringify(job) });
  const { stdout } = await folder.burin(`compare job.json ${QUICK} --json`);
  expect(JSON.parse(stdout)).toMatchObject([{ entry: 'A', tool: 'ball:4', angle: 45, verdict: 'pass' }]);
});

test.each([
  ['--try job --try job --tools ball:1,ball:2,ball:3', /5 entries, and at most 4/],
  ['--tools ball:1,ball:2 --angles 0,45,90', /6 entries, one for each combination/],
  ['--try sideways', /"sideways" in --try sideways is not a cutter, posture, pattern or setting/],
  ['--try ball:3,ball:6', /gives the tool twice/],
  ['--try stepover=0', /The stepover in --try must be a number from 0.005/],
  ['--postures lead,drop-tilt', /A gives no program: .*five axes[^]*No entry gives a program/],
  ['--cut 1', /Cut 1 of the job is not a finishing cut/],
  ['--sections s.csv --slice x=99', /--slice misses the part/],
  ['--json -o -', /Two outputs/],
  ['-o boss.stl', /would overwrite/],
])('compare refuses %s', async (flags, reason) => {
  const folder = folderWith({ 'boss.stl': BOSS });
  const { status, stdout, stderr } = await folder.burin(`compare boss.stl --workers 1 ${flags}`);
  expect(stderr).toMatch(reason);
  expect([status, stdout, folder.list()]).toEqual([2, '', ['boss.stl']]);
});
