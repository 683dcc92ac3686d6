import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commentLines } from './comments.ts';
import { POSTS } from './index.ts';
import { chooseGrid, decimalText } from './numbers.ts';

test('a decimal is toFixed without its trailing zeros', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -(2 ** 31) + 1, max: 2 ** 31 - 1 }),
      fc.integer({ min: 1, max: 6 }),
      (steps, digits) => {
        expect(decimalText(steps, digits)).toBe(
          (steps / 10 ** digits).toFixed(digits).replace(/(\.\d+?)0+$/, '$1'),
        );
      },
    ),
    { numRuns: 1000 },
  );
  expect([0, -0, -1, 1000, 120].map((steps) => decimalText(steps, 3))).toEqual([
    '0.0',
    '0.0',
    '-0.001',
    '1.0',
    '0.12',
  ]);
});

test('a tighter tolerance gets more digits', () => {
  const digits = [1, 0.01, 0.003, 0.0003].map(
    (tolerance) => chooseGrid(POSTS.linuxcnc, 'mm', tolerance).digits,
  );
  expect(digits).toEqual([3, 3, 4, 5]);
  expect(() => chooseGrid(POSTS.haas, 'in', 0.005)).toThrow(
    /4 decimal places in inches.*or write millimetres/,
  );
});

test.each([
  ['Tür – 90° (1/4")!', ['Tur - 90 deg 1_4 in']],
  ['MSG,hello', ['M-SG,hello']],
  ['mmsg m s g', ['mm-sg m- s g']],
  ['  Abort, now', ['- Abort, now']],
  ['PROBEOPEN results.txt', ['- PROBEOPEN results.txt']],
  ['d e b u g,1', ['- d e b u g,1']],
  [`${'a'.repeat(70)} print,1`, ['a'.repeat(70), '- print,1']],
  ['b'.repeat(80), ['b'.repeat(74), 'bbbbbb']],
  ['彫刻', []],
])('%j as a comment', (text, lines) => {
  expect(commentLines(text)).toEqual(lines);
});
