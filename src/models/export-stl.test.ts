import { expect, test } from 'vitest';
import { writeStl } from './export-stl.ts';

test('writes a header, a count, a unit normal and the corners in order', () => {
  const positions = Float64Array.of(0, 3, 0.1, 0, 0, 0.1, 2, 0, 0.1);
  const file = Buffer.from(writeStl({ positions, triangles: Uint32Array.of(1, 2, 0) }));
  expect(file).toHaveLength(134);
  expect(file.toString('latin1', 0, 80)).not.toMatch(/^solid/);
  expect(file.readUInt32LE(80)).toBe(1);
  const values = Array.from({ length: 12 }, (_, i) => file.readFloatLE(84 + 4 * i));
  expect(values).toEqual([0, 0, 1, 0, 0, 0.1, 2, 0, 0.1, 0, 3, 0.1].map(Math.fround));
});
