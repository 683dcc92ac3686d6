import { expect, test } from 'vitest';
import { parseQuantity } from './quantity.ts';

test.each([
  ['6.35', 6.35],
  ['6,35', 6.35],
  [' 6.35 mm ', 6.35],
  ['1/4"', 6.35],
  ['1/4”', 6.35],
  ['¼ in', 6.35],
  ['.25IN', 6.35],
  ['3/8"', 9.525],
  ['1 1/2 in', 38.1],
  ['1-1/2"', 38.1],
  ['1½″', 38.1],
  ['-1 1/2 in', -38.1],
  ['−2 cm', -20],
  ['3,175', 3.175],
  ['20 µm', 0.02],
  ['1e-2', 0.01],
  ['0', 0],
])('the length %s is %d mm', (text, value) => {
  expect(parseQuantity(text, 'mm')).toBe(value);
});

test.each([
  '',
  'wide',
  '1/0',
  '1,2,3',
  '1.2.3',
  '6 rpm',
  '6 6',
  'Infinity',
  '1e999',
  '0x10',
  '6 constructor',
])('"%s" is no length', (text) => expect(parseQuantity(text, 'mm')).toBeUndefined());

test.each([
  ['16,000', 'rpm', 16000],
  ['16.000 rpm', 'rpm', 16000],
  ['16 000', 'rpm', 16000],
  ['1,200 mm/min', 'mm/min', 1200],
  ['600,5', 'mm/min', 600.5],
  ['50 ipm', 'mm/min', 1270],
  ['1.500 m/min', 'mm/min', 1500],
  ['20 mm/s', 'mm/min', 1200],
  ['400 mm/s²', 'mm/s²', 400],
  ['45°', '°', 45],
  ['50%', undefined, 0.5],
])('%s in a field of %s is %d', (text, unit, value) => {
  expect(parseQuantity(text, unit)).toBe(value);
});
