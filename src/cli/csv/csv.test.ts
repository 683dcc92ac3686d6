import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPoints } from './points.ts';
import { formatRows } from './write.ts';

test.each(
  Object.entries({
    plain: 'x,y\n1.5,-2\n3,4\n',
    'CRLF and no last line end': 'x,y\r\n1.5,-2\r\n3,4',
    'CR alone': 'x,y\r1.5,-2\r3,4\r',
    'semicolons and decimal commas': 'x;y\n1,5;-2\n3;4,0\n',
    'quoted decimal commas': '"x","y"\n"1,5","-2"\n"3","4"\n',
    tabs: 'x\ty\n1.5\t-2\n3\t4\n',
    'aligned columns under a NumPy header': '# x    y\n  1.5e0   -2\n  +3.    4\n',
    'other columns, in any order': 'name,Y (mm),z,X [mm]\n"a, ""b""",-2,,1.5\n1/4" ball,4,9,3\n',
    'a cell of several lines': 'note,x,y\n"one\ntwo",1.5,-2\n,3,4\n',
    'a title, blank rows and a comment': 'sep=,\nGrid of x and y\n\nx,y\n\n1.5,-2\n,\n# next\n3,4\n\x1a',
    'spaces and trailing separators': ' x , y \n 1.5 , −2 ,\n3,4,,\n',
    'a repeated header': 'x,y\n1.5,-2\nx,y\n3,4\n',
  }),
)('reads points with %s', (_, text) => expect([...readPoints('p.csv', text)]).toEqual([1.5, -2, 3, 4]));

test.each([
  ['1,2\n3,4\n', /header that names the columns x and y/],
  ['x (in),y (in)\n1,2\n', /in millimetres/],
  ['x,y,x\n1,2,3\n', /Line 1 of p.csv names x or y twice/],
  ['x,y\n\n', /no points/],
  ['x,y\n1,2\n\n3\n', /Line 4 of p.csv has no y/],
  ['x,y\n1,2\nNaN,2\n', /Line 3 of p.csv has "NaN" for x, which is not a number/],
  ['x,y\n#DIV/0!,2\n1,2\n', /Line 2 .* not a number/],
  ['x,y\n1,1e99\n', /Line 2 .* far too large/],
  ['x,y\n1,5,2,5\n', /Line 2 .* 4 cells.* semicolons/],
  ['x;y\n1.5;2\n1,234;2\n', /Line 3 .* thousands separators/],
  ['x,y\n1,2\n"3,4\n5,6\n', /Line 3 .* never closed/],
])('refuses %j', (text, message) => expect(() => readPoints('p.csv', text)).toThrow(message));

const format = (values, columns) =>
  Buffer.concat([...formatRows(Float64Array.from(values), columns)]).toString();

test('rounding carries, and zero has no sign', () => {
  expect(format([9.9999999999, -1e-12, -0.5, 100], 2)).toBe(
    '10.000000000,0.000000000\n-0.500000000,100.000000000\n',
  );
});

test('a number is printed to within half of its ninth decimal', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e6, max: 1e6, noNaN: true }), (value) => {
      const text = format([value], 1);
      expect(text).toMatch(/^-?(0|[1-9]\d*)\.\d{9}\n$/);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(5e-10 + Number.EPSILON * Math.abs(value));
    }),
  );
});
