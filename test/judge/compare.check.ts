import { expect, test } from 'vitest';
import { SAMPLES } from '../../src/job/samples.ts';
import { folderWith } from '../cli/burin.ts';
import { sampled } from '../every-case.ts';
import { cutIn, judge } from './judge.ts';

const FILES = { 'mould.json': JSON.stringify(SAMPLES.mould.job()) };
const JOB = ['mould.json', '--finish-only', '--stepover', '8'];
const ENTRIES = [
  ['bull:16:3', 'multi-point'],
  ['ball:16', 'upright'],
  ['bull:16:3', 'inclined'],
  ['bull:16:3', 'principal-axis'],
];

test.each(sampled(ENTRIES, (_, index) => index === 0))(
  "the comparison's figures for %s, %s, are the judge's",
  async (tool, posture) => {
    const { stdout } = await folderWith(FILES).burin([
      'compare',
      ...JOB,
      '--try',
      `${tool},${posture}`,
      '--json',
    ]);
    const [ours] = JSON.parse(stdout);
    const { cwd } = await cutIn(FILES, [...JOB, '--tool', tool, '--posture', posture]);
    const judged = await judge(cwd, ['work.stl', 'out.nc', '--tool', tool]);
    console.log(posture, JSON.stringify({ ours, judged }));
    // Within a micron and a twentieth, since the methods themselves differ by only ten microns.
    for (const [name, theirs] of [
      ['scallop99', 'left99'],
      ['scallopPeak', 'leftMax'],
      ['gouge', 'gouge'],
    ])
      expect(Math.abs(ours[name] - judged[theirs]), name).toBeLessThanOrEqual(0.001 + judged[theirs] / 20);
    expect(ours.cutLength / judged.feedLength).toBeCloseTo(1, 2);
  },
);
