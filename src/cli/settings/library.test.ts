import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { cutterSpec } from '../../tooling/cutter.ts';
import { libraryFlag } from './library.ts';

const folder = mkdtempSync(join(tmpdir(), 'burin-library-'));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (text) => libraryFlag.read(text, '--library');
function fromFile(content) {
  writeFileSync(join(folder, 'tools.json'), content);
  return read(join(folder, 'tools.json'));
}

test('a list of specs may have spaces and decimal commas', () => {
  expect(read('ball:6,35, flat:12,bull:6:1').map(({ cutter }) => cutterSpec(cutter))).toEqual([
    'ball:6.35',
    'flat:12',
    'bull:6:1',
  ]);
});

test('a file holds specs and whole tools', () => {
  const held = { cutter: { shape: 'flat', diameter: 8 }, holder: { diameter: 25, stickOut: 30 } };
  expect(fromFile(`\uFEFF${JSON.stringify(['ball:6', held, { cutter: 'ball:3', fluteLength: 9 }])}`)).toEqual(
    [
      { cutter: { shape: 'ball', diameter: 6 } },
      held,
      { cutter: { shape: 'ball', diameter: 3 }, fluteLength: 9 },
    ],
  );
});

test.each([
  ['[', /is not JSON/],
  ['{}', /is not a list of cutters/],
  ['[]', /at least one cutter/],
  ['[null]', /Cutter 1 of .* is not valid/],
  ['["ball:6", {"cutter": "ball:3", "fluteLength": 0}]', /Cutter 2 of .*: fluteLength must be/],
  ['["spoon:6"]', /"spoon:6" is not a cutter/],
  [JSON.stringify(Array(65).fill('ball:6')), /at most 64 cutters/],
  [' '.repeat(1_000_001), /over the limit/],
])('bad file %# is refused with its cause', (content, cause) => {
  expect(() => fromFile(content)).toThrow(cause);
});

test('a missing file and a bad spec are told apart', () => {
  expect(() => read(join(folder, 'none.json'))).toThrow(/Cannot read the library/);
  expect(() => read('ball:6,flat')).toThrow(/wrong number of dimensions/);
});
