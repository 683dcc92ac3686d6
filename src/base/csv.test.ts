import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvOf } from './csv.ts';

/** RFC 4180. */
function cellsOf(text) {
  const cells = [...text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))[,\n]/gy)];
  expect(cells.map(([whole]) => whole).join('')).toBe(text);
  return cells.map(([, quoted, plain]) => quoted?.replaceAll('""', '"') ?? plain);
}

test('numbers stay numbers, and what is missing is empty', () => {
  expect(
    csvOf([
      ['a', 'b, c'],
      [-1.5, undefined, NaN, 0],
    ]),
  ).toBe('a,"b, c"\n-1.5,,,0\n');
});

test('any text is one cell that a spreadsheet will not run', () => {
  const awkward = fc.string({ unit: fc.constantFrom(...'=+-@ \t\r\n",;a1') });
  fc.assert(
    fc.property(fc.array(awkward, { minLength: 1 }), (texts) => {
      const cells = cellsOf(csvOf([texts]));
      expect(cells.map((cell) => cell.replace(/^'/, ''))).toEqual(texts);
      for (const cell of cells) expect(cell.trimStart()).not.toMatch(/^[=+\-@]/);
    }),
    { seed: 1 },
  );
});
