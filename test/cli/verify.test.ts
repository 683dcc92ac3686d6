import { expect, test } from 'vitest';
import { folderWith } from './burin.ts';
import { BOSS } from './parts.ts';

const CUT = 'cut boss.stl -o a.nc --tool ball:3 --stepover 1 --export-model part.stl --report cut.json';
const TOOLS = '--model part.stl --tool 1=flat:3 --tool 2=ball:3';

async function verify(folder, args) {
  const { status, stdout, stderr } = await folder.burin(`verify ${args}`);
  expect([0, 3], stderr).toContain(status);
  const report = JSON.parse(stdout);
  expect(report.verdict).toBe(status === 0 ? 'pass' : 'fail');
  return report;
}

const faultsOf = ({ findings }) => findings.filter(({ severity }) => severity === 'fault');

/** One pass over the boss, whose top is at Z 4. */
const passAt = (z) => `G21 G90\nS9000 M3\nG0 Z10\nG0 X8 Y8\nG1 Z${z} F100\nG1 X12\nG0 Z10\nM2\n`;

test("gives cut's own report, for any number of workers", async () => {
  const folder = folderWith({ 'boss.stl': BOSS });
  await folder.burin(CUT);
  for (const workers of [1, 2, 3]) {
    expect(await verify(folder, `a.nc ${TOOLS} --report r.json --workers ${workers}`)).toEqual(
      folder.json('cut.json'),
    );
  }
  expect(folder.read('r.json')).toBe(folder.read('cut.json'));
});

test('files that change no tool take it from their header, or else from their order', async () => {
  const folder = folderWith({ 'boss.stl': BOSS });
  const names = (await folder.burin(`${CUT} --post grbl`)).stdout.trim().split('\n');
  expect(await verify(folder, `${names.join(' ')} ${TOOLS}`)).toEqual(folder.json('cut.json'));
  expect((await verify(folder, `${names[1]} ${TOOLS} --finish-only`)).verdict).toBe('pass');
  for (const name of names) folder.write(name, folder.read(name).replace(/Tool \d =/, 'Cutter'));
  expect(await verify(folder, `${names.join(' ')} ${TOOLS}`)).toEqual(folder.json('cut.json'));
});

test('a gouge of 0.05 mm fails at its line, unless the tolerance allows it', async () => {
  const folder = folderWith({ 'boss.stl': BOSS, 'good.nc': passAt(4), 'low.nc': passAt(3.95) });
  const flags = '--model boss.stl --tool ball:3';
  expect(await verify(folder, `good.nc ${flags}`)).toMatchObject({ verdict: 'pass', gouge: 0 });
  const report = await verify(folder, `low.nc ${flags} --report r.json`);
  expect(report.gouge).toBeCloseTo(0.05, 3);
  expect(faultsOf(report)).toMatchObject([{ kind: 'gouge', line: expect.toBeOneOf([5, 6, 7]) }]);
  expect(folder.json('r.json')).toEqual(report);
  expect((await verify(folder, `low.nc ${flags} --tolerance 0.1`)).verdict).toBe('pass');
});

test('the stock and the holder are those given', async () => {
  const folder = folderWith({
    'boss.stl': BOSS,
    'skim.nc': 'G21 G90\nS9000 M3\nG0 Z10\nG0 X2 Y2\nG0 Z4.5\nG1 Z2.5 F100\nG0 Z10\nM2\n',
  });
  const kindsWith = async (flags) =>
    faultsOf(await verify(folder, `skim.nc --model boss.stl --tool flat:3 ${flags}`)).map(({ kind }) => kind);
  expect(await kindsWith('')).toEqual([]);
  expect(await kindsWith('--stock 24x20x7 --stock-above 3')).toEqual(['rapid-in-stock']);
  expect(await kindsWith('--holder 20:1')).toContain('holder-hit');
});
