import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Checkpoints } from './checkpoints.ts';
import { bytesOf, DexelStock } from './dexel-stock.ts';
import { Dexels } from './dexels.ts';
import { fillStock } from './fill-stock.ts';
import { Lattice } from './lattice.ts';

test('rays that share a pool lose the same stretches as rows of unit cells', () => {
  const cuts = fc.array(fc.tuple(fc.nat(2), fc.nat(60), fc.integer({ min: 1, max: 9 })), { size: 'medium' });
  const property = fc.property(cuts, (list) => {
    const dexels = new Dexels(3);
    const rows = [0, 1, 2].map((ray) => {
      dexels.append(ray, 2, 2);
      dexels.append(ray, 60, 60);
      return Array.from({ length: 70 }, (_, i) => i >= 2 && i < 60);
    });
    for (const [ray, enter, length] of list) {
      const leave = enter + length;
      const isHeld = rows[ray].slice(enter, leave).includes(true);
      expect(dexels.holds(ray, { enter, leave })).toBe(isHeld);
      // Each end's normal is its place, to show that they move together.
      if (isHeld) dexels.remove(ray, { enter, leave }, enter, leave);
      rows[ray].fill(false, enter, leave);
    }
    rows.forEach((row, ray) => {
      const ends = row.flatMap((isSolid, i) => (isSolid !== (row[i - 1] ?? false) ? [i] : []));
      const range = [dexels.first(ray), dexels.first(ray) + dexels.count(ray)];
      expect([...dexels.ends.slice(...range)]).toEqual(ends);
      expect([...dexels.normals.slice(...range)]).toEqual(ends);
    });
  });
  fc.assert(property);
});

test('checkpoints keep under their memory cap and stay spread over the program', () => {
  const stock = new DexelStock(new Lattice({ min: [0, 0, 0], max: [10, 10, 10] }, 1));
  fillStock(stock);
  const cap = 10 * bytesOf(stock.save());
  const checkpoints = new Checkpoints(stock, cap);
  for (let position = 1; position <= 1000; position++) {
    checkpoints.offer(position, position * 1e6);
    expect(checkpoints.bytes).toBeLessThanOrEqual(cap);
  }
  const gaps = Array.from(
    { length: 1001 },
    (_, position) => position - checkpoints.before(position).position,
  );
  expect(Math.min(...gaps)).toBe(0);
  expect(Math.max(...gaps)).toBeLessThan(250);
});
