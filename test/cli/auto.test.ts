import { expect, test } from 'vitest';
import { folderWith } from './burin.ts';
import { BOSS } from './parts.ts';

test('--auto explains a plan that keeps to the flags, and that is cut again from its job file', async () => {
  const folder = folderWith({ 'boss.stl': BOSS });
  const flags = '--auto --scallop 0.1 --tool ball:3 --library flat:4,ball:6 --spindle 12000 --stepdown 1';
  const first = await folder.burin(
    `cut boss.stl -o a.nc ${flags} --workers 2 --report r.json --save-job job.json`,
  );
  expect(first.status, first.stderr).toBe(0);
  const { plan } = folder.json('r.json');
  expect([...new Set(plan.cuts.map(({ cutter }) => cutter))]).toEqual(['flat:4', 'ball:3']);
  expect(plan.reasons[0]).toContain('1 mm at a time');
  for (const reason of plan.reasons) expect(first.stderr).toContain(`Plan: ${reason}\n`);
  expect(new Set(folder.read('a.nc').match(/\bS\d+/g))).toEqual(new Set(['S12000']));

  await folder.burin('cut job.json -o b.nc --workers 1 --report same.json');
  expect(folder.read('b.nc')).toBe(folder.read('a.nc'));
  expect(folder.json('same.json').plan).toEqual(plan);
  await folder.burin('cut job.json -o c.nc --stepover 2 --no-verify --save-job edited.json');
  expect(folder.read('edited.json')).not.toContain('reasons');
});

test.each([
  ['--stepover 1', 'Give the finish as --scallop.'],
  ['--posture multi-point', '--posture sets something that --auto chooses.'],
  ['--machine xyzac --overhangs', 'cannot go with --overhangs'],
])('--auto refuses %s', async (flags, message) => {
  const { status, stderr } = await folderWith({ 'boss.stl': BOSS }).burin(
    `cut boss.stl -o a.nc --auto ${flags}`,
  );
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
