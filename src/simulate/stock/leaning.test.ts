import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { along, feed, jump, motionOf, rapid } from '../../../test/motion.ts';
import { anyAxis, distanceToPose, leaning, leastOver, poseBetween } from '../../../test/poses.ts';
import { CUTTERS, point, profile } from '../../../test/shapes.ts';
import { cross, moved, squareTo, unit } from '../../geometry/vector.ts';
import { parseCutter } from '../../tooling/cutter.ts';
import { LeaningSweep } from './leaning-sweep.ts';
import { checkRemoval } from './removal.ts';
import { stridesOf } from './strides.ts';

const { PI } = Math;
const box = { min: [0, 0, -20], max: [40, 40, 0] };
const check = (spec, steps, mounting = {}) =>
  checkRemoval({ box }, motionOf(steps), { 1: { cutter: parseCutter(spec), ...mounting } });
const movesOf = (hits) => hits.map((hit) => hit.move);

test.each(CUTTERS)('a ray is cut by a turning %s where it is swept, and nowhere else', (spec) => {
  const solid = profile(spec);
  const sweep = new LeaningSweep(solid, { min: [-9, -9, -9], max: [9, 9, 9] });
  const moves = fc.tuple(point(1), anyAxis(), point(2), point(0.03));
  const property = fc.property(moves, point(3), fc.nat(2), ([tip, axis, travel, turn], through, way) => {
    const from = { tip, axis };
    const to = { tip: moved(tip, travel, 1), axis: unit(moved(axis, turn, 1)) };
    const motion = motionOf([along(from.axis, jump(...from.tip)), along(to.axis, feed(...to.tip))]);
    const cuts = [];
    for (let step = 0, steps = sweep.stepsOf(motion, 1); step < steps; step++) {
      sweep.follow(motion, 1, step / steps, (step + 1) / steps);
      sweep.point.set(through);
      [sweep.from, sweep.to] = [-9, 9];
      if (!sweep.cross(way)) continue;
      cuts.push([sweep.enter, sweep.leave]);
      for (const [x, y, z] of cuts.at(-1).map((place) => through.with(way, place))) {
        expect(sweep.boundBelow(9) && sweep.boundStrip(y, y)).toBe(true);
        expect(x >= sweep.minX && x <= sweep.maxX && z >= sweep.lowest).toBe(true);
      }
    }
    const ends = cuts.flat().flatMap((end) => [end - 0.02, end + 0.02]);
    for (const place of [-4, -2, -1, 0, 1, 2, 4, ...ends].filter((end) => Math.abs(end) < 9)) {
      const at = through.with(way, place);
      const gap = leastOver((share) => distanceToPose(solid, poseBetween(from, to, share), at), 8);
      const isCut = cuts.some(([enter, leave]) => place >= enter && place <= leave);
      expect(isCut ? gap : -gap).toBeLessThan(0.006);
    }
  });
  fc.assert(property, { numRuns: 150 });
});

describe('the volume removed', () => {
  test('by a flat cutter that leans along its path is half an ellipse in section', async () => {
    const { removedVolume } = await check('flat:10', [along(leaning(30), jump(-20, 20, 0)), feed(60, 20, 0)]);
    expect(removedVolume / (40 * (PI / 2) * 5 * 2.5)).toBeCloseTo(1, 2);
  });

  test.each([50, 90, 100])('by a plunge at %d° is that of the same plunge upright', async (tilt) => {
    const axis = leaning(tilt);
    const entry = tilt < 60 ? [25, 20, 0] : [40, 20, -10];
    const steps = [along(axis, jump(...moved(entry, axis, 15))), feed(...moved(entry, axis, -12))];
    const upright = await check('bull:6:1', [jump(20, 20, 5), feed(20, 20, -12)]);
    expect(Math.abs((await check('bull:6:1', steps)).removedVolume / upright.removedVolume - 1)).toBeLessThan(
      0.015,
    );
  });
});

describe('an undercut', () => {
  const bore = [along(leaning(90), jump(50, 20, -10)), feed(10, 20, -10)];

  test('can be left along the axis at a rapid, but not through its roof or sideways', async () => {
    expect((await check('flat:6', [...bore, rapid(50, 20, -10)])).rapidHits).toEqual([]);
    const [roof] = (await check('flat:6', [...bore, rapid(10, 20, 10)])).rapidHits;
    expect(roof.move).toBe(2);
    expect(roof.depth).toBeGreaterThan(5);
    expect(movesOf((await check('flat:6', [...bore, rapid(10, 20.1, -10)])).rapidHits)).toEqual([2]);
  });

  test('is still there when an upright tool comes through it', async () => {
    const alone = await check('flat:6', bore);
    const drilled = await check('flat:6', [...bore, along([0, 0, 1], jump(25, 20, 5)), feed(25, 20, -18)]);
    // Two equal cylinders that cross share 16 r³ / 3.
    expect((drilled.removedVolume - alone.removedVolume) / (9 * PI * 18 - 144)).toBeCloseTo(1, 1);
  });
});

describe('after a turning cut', () => {
  const cut = (axis) => [
    along(leaning(20), jump(-15, 20, -3)),
    ...Array.from({ length: 20 }, (_, i) =>
      along(
        unit(moved(leaning(20), axis, (i + 1) / 10)),
        feed(-15 + 1.8 * (i + 1), 20 + Math.sin(i / 3), -3),
      ),
    ),
  ];

  test.each(CUTTERS)(
    '%s retracts along its axis with no alarm, but may not go on at a rapid',
    async (spec) => {
      const property = fc.asyncProperty(anyAxis(60), async (axis) => {
        const steps = cut(axis);
        const last = steps.at(-1);
        const rapidTo = async (way, length) =>
          movesOf((await check(spec, [...steps, rapid(...moved(last.to, way, length))])).rapidHits);
        expect(await rapidTo(last.axis, 40)).toEqual([]);
        expect(await rapidTo([0, 0, -1], 0.5)).toEqual([21]);
      });
      await fc.assert(property, { numRuns: 4 });
    },
  );

  test('a rapid that only swings the tool meets the wall', async () => {
    const steps = [jump(20, 20, 5), feed(20, 20, -8), along(leaning(5), rapid(20, 20, -8))];
    expect(movesOf((await check('ball:6', steps)).rapidHits)).toEqual([2]);
  });
});

describe('loads are measured along the axis', () => {
  // In from the side of the block, 8 deep, then across it.
  const axis = leaning(90);
  const slot = [along(axis, jump(50, 10, -10)), feed(32, 10, -10), feed(32, 30, -10)];

  test('the flute needed, which a plunge does not use', async () => {
    const { tallestCut, pastFlutes } = (await check('flat:4', slot, { fluteLength: 7.5 })).loads[1];
    expect(tallestCut.depth).toBeGreaterThan(7.95);
    expect(tallestCut.depth).toBeLessThan(8.001);
    expect(pastFlutes.move).toBe(2);
    expect((await check('flat:4', slot, { fluteLength: 8 })).loads[1].pastFlutes).toBeUndefined();
    expect((await check('flat:4', slot.slice(0, 2), { fluteLength: 1 })).loads[1].pastFlutes).toBeUndefined();
  });

  test('a heavy cut, which a skim with the side is not', async () => {
    const across = [along(axis, jump(32, -9, -10)), feed(32, 30, -10)];
    expect((await check('flat:4', across)).loads[1].heaviestCut.depth).toBeCloseTo(8, 1);
    const skim = [along(axis, jump(32, -9, 1.5)), feed(32, 30, 1.5)];
    const { tallestCut, heaviestCut } = (await check('flat:4', skim)).loads[1];
    expect(tallestCut.depth).toBeCloseTo(8, 1);
    expect(heaviestCut).toBeUndefined();
  });
});

test('short moves of one line are taken in strides, and a finding keeps its line', async () => {
  const turning = Array.from({ length: 201 }, (_, i) =>
    along(leaning(20 + i / 100), feed(-8 + i / 5, 20, -1 - i / 50)),
  );
  const tools = { 1: { cutter: parseCutter('bull:6:1'), fluteLength: 4 } };
  const fine = motionOf(turning);
  const joined = { ...fine, lines: fine.lines.map((_, move) => Math.ceil(move / 10)) };
  expect(stridesOf(fine, tools, box, true).ends).toHaveLength(201);
  expect(stridesOf(joined, tools, box, true).ends).toHaveLength(21);
  const [byMove, byStride] = await Promise.all(
    [fine, joined].map((motion) => checkRemoval({ box }, motion, tools)),
  );
  expect(byStride.removedVolume / byMove.removedVolume).toBeCloseTo(1, 2);
  expect(joined.lines[byStride.loads[1].pastFlutes.move]).toBe(joined.lines[byMove.loads[1].pastFlutes.move]);
  expect(byStride.cutting.every((cuts, move) => cuts >= byMove.cutting[move])).toBe(true);
});

describe('a leaning holder', () => {
  const holder = { diameter: 20, stickOut: 10 };

  test('meets stock with its rim, and not just short of that', async () => {
    const axis = leaning(30, 40);
    const rim = 10 * axis[2] - 10 * Math.sin(PI / 6);
    const sunk = (by) => {
      const tip = [15, 15, -rim - by];
      return check('flat:4', [along(axis, jump(...moved(tip, axis, 20))), feed(...tip)], { holder });
    };
    expect((await sunk(-0.01)).holderHits).toEqual([]);
    const [hit] = (await sunk(1)).holderHits;
    expect(hit.move).toBe(1);
    expect(Math.abs(hit.depth - 1)).toBeLessThan(0.1);
  });

  test('follows a wider cutter into the hole that it makes in the same move', async () => {
    const axis = leaning(90);
    const plunge = [along(axis, jump(50, 20, -10)), feed(15, 20, -10)];
    expect((await check('flat:8', plunge, { holder: { diameter: 6, stickOut: 5 } })).holderHits).toEqual([]);
    const side = cross(axis, squareTo(axis));
    const on = [...plunge, feed(...moved([15, 20, -10], side, 2))];
    expect((await check('flat:8', on, { holder: { diameter: 6, stickOut: 5 } })).holderHits).toEqual([]);
    expect(movesOf((await check('flat:8', plunge, { holder })).holderHits)).toEqual([1]);
  });
});
