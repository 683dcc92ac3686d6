import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { toolNumbersOf } from '../../src/job/program.ts';
import { writeStl } from '../../src/models/export-stl.ts';
import { cutterSpec } from '../../src/tooling/cutter.ts';
import { folderWith, ROOT, start } from '../cli/burin.ts';
import { meshOf } from '../shapes.ts';

export const SHARED = join(ROOT, '../shared');
export const corpusModel = (name) => join(SHARED, 'corpus/stl', name);
export const stlOf = (facets) => writeStl(meshOf(facets));

/** Runs the independent judge in a folder, and gives its figures. */
export async function judge(cwd, args) {
  const { stdout, stderr } = await start(
    process.execPath,
    ['--max-old-space-size=12000', join(SHARED, 'judge/judge.mjs'), ...args],
    {
      cwd,
    },
  ).ended;
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

export const toolArguments = (job) =>
  [
    ...new Set(
      toolNumbersOf(job).map((number, i) => `${number}=${cutterSpec(job.operations[i].tool.cutter)}`),
    ),
  ].flatMap((spec) => ['--tool', spec]);

/** Cuts with the command line, and gives the folder, our report and the text of each program file. */
export async function cutIn(files, args) {
  const folder = folderWith(files);
  const launcher = join(ROOT, 'bin/burin.js');
  const outputs = ['-o', 'out.nc', '--report', 'report.json', '--export-model', 'work.stl'];
  const { status, stderr } = await start(process.execPath, [launcher, 'cut', ...args, ...outputs], {
    cwd: folder.cwd,
  }).ended;
  expect(status, stderr).toBe(0);
  const names = readdirSync(folder.cwd).filter((name) => name.endsWith('.nc'));
  const programs = Object.fromEntries(names.map((name) => [name, folder.read(name)]));
  return { cwd: folder.cwd, folder, report: folder.json('report.json'), programs, text: programs['out.nc'] };
}

export const sharedSurface = (name) => join(SHARED, `surfaces/${name}.json`);

/** Finishes a model in its own coordinates. A surface is judged on the judge's own tessellation of it. */
export async function finishOnly(model, tool, options) {
  const cut = await cutIn({}, [
    model,
    '--tool',
    tool,
    ...`--finish-only --origin model ${options}`.split(' '),
  ]);
  if (model.endsWith('.json')) {
    await start(process.execPath, [join(SHARED, 'judge/tessellate.mjs'), model, 'work.stl'], { cwd: cut.cwd })
      .ended;
  }
  const tcp = options.includes('--tcp') ? ['--tcp'] : [];
  return {
    ...cut,
    judged: (...args) => judge(cut.cwd, ['work.stl', 'out.nc', '--tool', tool, ...tcp, ...args]),
  };
}

/** Our figures and the judge's are the same within 0.005 mm and a tenth. */
export function expectAgreement(report, judged, figures = ['gouge', 'leftMedian', 'left95', 'left99']) {
  for (const figure of figures) {
    const message = `${figure}: ours ${report[figure]}, the judge's ${judged[figure]}`;
    expect(Math.abs(report[figure] - judged[figure]), message).toBeLessThanOrEqual(
      0.005 + judged[figure] / 10,
    );
  }
  expect(report.feedLength / judged.feedLength).toBeCloseTo(1, 2);
}

const BAND = 5;

/** With BURIN_JUDGE_BANDS=N, the judge is given only every Nth band of the mesh along Y, which is quicker. */
export function bandsOf(mesh) {
  const every = Number(process.env.BURIN_JUDGE_BANDS ?? 1);
  const isKept = (triangle) =>
    Math.floor(mesh.positions[3 * mesh.triangles[3 * triangle] + 1] / BAND) % every === 0;
  return { positions: mesh.positions, triangles: mesh.triangles.filter((_, i) => isKept(Math.floor(i / 3))) };
}
