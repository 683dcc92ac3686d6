import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { flipOf, flipped } from '../../src/geometry/flip.ts';
import { boxOf } from '../../src/geometry/box.ts';
import { rigidlyMoved } from '../../src/geometry/map-mesh.ts';
import { feedsOf } from '../../src/job/conditions.ts';
import { toolNumbersOf } from '../../src/job/program.ts';
import { SAMPLES } from '../../src/job/samples.ts';
import { writeStl } from '../../src/models/export-stl.ts';
import { importModel } from '../../src/models/import.ts';
import { ROTARY_PATTERNS } from '../../src/toolpath/rotary/patterns/index.ts';
import { EVERY_CASE, sampled } from '../every-case.ts';
import { expectSameMoves } from '../rs274/interpret.ts';
import { tipSpeeds } from '../rs274/tip-speed.ts';
import { corpusModel, cutIn, expectAgreement, judge, toolArguments } from './judge.ts';

const sampleFile = (name) => ({ 'job.json': JSON.stringify(SAMPLES[name].job()) });
const GOUGE_ONLY = ['--samples', '0', '--step', '0.2'];

test.each(sampled(['plaque', 'welcome', 'shield'], (name) => name === 'shield'))(
  'the plaque %s is not gouged, and rs274 follows it',
  async (name) => {
    const flags = ['--save-job', 'saved.json', ...(EVERY_CASE ? [] : ['--stepover', '1'])];
    const { cwd, report, programs, folder } = await cutIn(sampleFile(name), ['job.json', ...flags]);
    const job = folder.json('saved.json');
    // The part is in the middle of stock as thick as itself, so both turn over about the same line.
    const { mesh } = await importModel('work.stl', readFileSync(join(cwd, 'work.stl')));
    const flip = flipOf('x', boxOf(mesh.positions));
    writeFileSync(join(cwd, 'under.stl'), writeStl(rigidlyMoved(mesh, (point) => flipped(flip, point))));
    for (const [file, text] of Object.entries(programs)) {
      const model = file.includes('underside') ? 'under.stl' : 'work.stl';
      const judged = await judge(cwd, [model, file, ...toolArguments(job), ...GOUGE_ONLY]);
      console.log(`${name} ${file}: judge's gouge ${judged.gouge}, ours ${report.gouge}`);
      expect(judged.gouge).toBeLessThanOrEqual(0.01);
      expectSameMoves(text);
    }
    expect(report.findings.filter(({ kind }) => kind === 'loose')).toEqual([]);
  },
);

const TURNED = ['turned', 'barley-twist', 'twisted-square', 'elephant.stl', 'horse3.stl'];
const PATTERNS = Object.keys(ROTARY_PATTERNS);
const CASES = TURNED.flatMap((model, i) =>
  PATTERNS.map((pattern) => ({
    model,
    pattern,
    kind: i % 3 ? 'xyzb' : 'xyza',
    isPicked: model === 'elephant.stl' && pattern === 'lengthwise',
  })),
);

test.each(sampled(CASES, ({ isPicked }) => isPicked))(
  '$model by $pattern on $kind is not gouged, and is cut at its feed',
  async ({ model, pattern, kind }) => {
    const [files, input] = model in SAMPLES ? [sampleFile(model), 'job.json'] : [{}, corpusModel(model)];
    const coarse = EVERY_CASE ? '' : ' --stepover 2.5 --stepdown 6';
    const flags = `--machine ${kind} --pattern ${pattern} --save-job saved.json${coarse}`;
    const { cwd, report, text, folder } = await cutIn(files, [input, ...flags.split(' ')]);
    const job = folder.json('saved.json');
    const judged = await judge(cwd, ['work.stl', 'out.nc', ...toolArguments(job), ...GOUGE_ONLY]);
    const numbers = toolNumbersOf(job);
    const speeds = tipSpeeds(text, job.machine, (tool) =>
      feedsOf(job, job.operations[numbers.indexOf(tool)]),
    );
    console.log(
      `${model} ${pattern} ${kind}: judge's gouge ${judged.gouge}, ours ${report.gouge}; speeds ${JSON.stringify(speeds)}`,
    );
    expect(judged.gouge).toBeLessThanOrEqual(0.01);
    expectAgreement(report, judged, ['gouge']);
    expect(speeds.cuts - speeds.held).toBeGreaterThan(0);
    expect(speeds.slowest).toBeGreaterThan(0.95);
    expect(speeds.fastest).toBeLessThan(1.05);
    expect(report.findings.filter((finding) => finding.kind === 'loose')).toEqual([]);
  },
);
