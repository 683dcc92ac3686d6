import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feed, jump, motionOf, rapid } from '../../../test/motion.ts';
import { inlineRunner } from '../../base/work.ts';
import { parseCutter } from '../../tooling/cutter.ts';
import { checkRemoval, MAX_HITS } from './removal.ts';
import { ROUGHED_SKIN } from './setup.ts';

const { PI, sqrt } = Math;
const box = { min: [0, 0, -20], max: [40, 40, 0] };
const SPECS = ['flat:6', 'ball:6', 'bull:6:1', 'cone:6:90', 'taper:6:1:15'];

const check = (spec, steps, { setup = { box }, work, ...mounting } = {}) =>
  checkRemoval(setup, motionOf(steps), { 1: { cutter: parseCutter(spec), ...mounting } }, work);

/** A cut right across the block, in equal moves. */
const pass = (y, z, pieces = 1) => [
  rapid(-10, y, 5),
  rapid(-10, y, z),
  ...Array.from({ length: pieces }, (_, i) => feed(-10 + (60 * (i + 1)) / pieces, y, z)),
  rapid(50, y, 5),
];
const movesOf = (hits) => hits.map((hit) => hit.move);

describe('the volume removed', () => {
  // A 1 mm ball under a 15° taper, 4 mm deep: a cap of the ball, then a frustum.
  const [sine, cosine] = [Math.sin(PI / 12), Math.cos(PI / 12)];
  const [cap, rise] = [1 - sine, 3 + sine];
  const wide = cosine + (rise * sine) / cosine;

  test.each([
    ['flat:6', 24, 36 * PI],
    ['ball:6', 6 + 4.5 * PI, 27 * PI],
    ['bull:6:1', 22 + PI / 2, 27 * PI + 4 * PI + PI * PI + (2 * PI) / 3],
    ['cone:6:90', 15, 18 * PI],
    [
      'taper:6:1:15',
      (5 * PI) / 12 - sine * cosine + (cosine + wide) * rise,
      (PI * cap * cap * (3 - cap)) / 3 + (PI * rise * (cosine ** 2 + cosine * wide + wide ** 2)) / 3,
    ],
  ])('by %s matches the closed forms for a slot and a plunge', async (spec, section, hole) => {
    const slot = await check(spec, pass(20.1, -4));
    expect(slot.removedVolume / (40 * section)).toBeCloseTo(1, 2);
    const plunge = await check(spec, [jump(20, 20, 5), feed(20, 20, -4)]);
    expect(Math.abs(plunge.removedVolume / hole - 1)).toBeLessThan(0.015);
  });

  test('stops at the bottom of the stock, however far the moves reach', async () => {
    const removal = await check('flat:6', [jump(-1e6, 20, -500), feed(1e6, 20, -500), feed(1e6, 1e6, -500)]);
    expect(removal.removedVolume / (6 * 20 * 40)).toBeCloseTo(1, 2);
    expect([...removal.cutting]).toEqual([0, 1, 0]);
    expect(removal.coarsened).toBe(false);
  });

  test('is nothing for a repeated pass, and something for a shaving far thinner than a cell', async () => {
    const { cutting } = await check('flat:6', [...pass(20, -4), ...pass(20, -4), ...pass(20.03, -4)]);
    expect([...cutting]).toEqual([0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0]);
  });
});

describe('a rapid', () => {
  test('through material is reported once, with its place and depth', async () => {
    const { rapidHits } = await check('flat:6', [jump(-10, 20, -2), rapid(50, 20, -2), rapid(-10, 20, -2)]);
    expect(rapidHits).toEqual([{ move: 1, depth: 2, at: [expect.any(Number), expect.any(Number), 0] }]);
    expect(Math.abs(rapidHits[0].at[1] - 20)).toBeLessThan(3);
  });

  test('is judged by the stock at that moment', async () => {
    const drop = [rapid(20, 20, 5), rapid(20, 20, -2), rapid(20, 20, 5)];
    expect(movesOf((await check('flat:6', [...drop, ...pass(20, -4)])).rapidHits)).toEqual([1]);
    expect((await check('flat:6', [...pass(20, -4), ...drop])).rapidHits).toEqual([]);
  });

  test('hits a fin far thinner than a cell', async () => {
    const steps = [
      ...pass(17, -4),
      ...pass(23.05, -4),
      rapid(20, 17, 5),
      rapid(20, 17, -3),
      rapid(20, 23, -3),
    ];
    expect(movesOf((await check('flat:6', steps)).rapidHits)).toEqual([10]);
  });

  test.each(SPECS)('with %s may graze a cut by 0.02 mm, but not by 0.05', async (spec) => {
    const hitsAt = async (dy, dz) => {
      const steps = [
        ...pass(20, -8),
        rapid(5, 20 + dy, 5),
        rapid(5, 20 + dy, dz - 8),
        rapid(35, 20 + dy, dz - 8),
      ];
      return (await check(spec, steps)).rapidHits.length;
    };
    expect([await hitsAt(0.02, 0), await hitsAt(0, -0.02)]).toEqual([0, 0]);
    expect(await hitsAt(0.05, 0)).toBeGreaterThan(0);
    expect(await hitsAt(0, -0.05)).toBeGreaterThan(0);
  });

  test('never hits when it retracts, or retraces any feed with rounded numbers', async () => {
    const within = (low, high) => fc.double({ min: low, max: high, noNaN: true });
    const path = fc.array(fc.tuple(within(-5, 45), within(-5, 45), within(-25, 2)), {
      minLength: 1,
      maxLength: 5,
    });
    const property = fc.asyncProperty(fc.constantFrom(...SPECS), path, async (spec, points) => {
      const rounded = points.map((point) => point.map((value) => Math.round(value * 100) / 100)).reverse();
      const steps = [jump(0, 0, 5), ...points.map((point) => feed(...point))];
      steps.push(...rounded.map((point) => rapid(...point)), rapid(...rounded.at(-1).with(2, 5)));
      expect((await check(spec, steps)).rapidHits).toEqual([]);
    });
    await fc.assert(property, { numRuns: 40 });
  });

  test('is not invented for a jump, unless that ends in material', async () => {
    const { rapidHits } = await check('flat:6', [jump(-10, 20, -2), jump(50, 20, -2), jump(20, 20, -2)]);
    expect(movesOf(rapidHits)).toEqual([2]);
  });

  test('is listed only among the first so many', async () => {
    const steps = Array.from({ length: MAX_HITS + 50 }, (_, i) => rapid(20 + (i % 2) * 0.01, 20, -0.03 * i));
    const setup = { box: { min: [15, 15, -50], max: [25, 25, 0] } };
    const { rapidHits } = await check('flat:6', steps, { setup });
    expect([rapidHits.length, rapidHits.at(-1).move]).toEqual([MAX_HITS, MAX_HITS]);
  });
});

describe('the holder', () => {
  const holder = { diameter: 20, stickOut: 10 };

  test('hits beside a slot deeper than its stick-out', async () => {
    const { holderHits } = await check('flat:6', pass(20, -12), { holder });
    expect(holderHits[0]).toMatchObject({ move: 2, depth: expect.closeTo(2, 6) });
    expect((await check('flat:6', pass(20, -10.02), { holder })).holderHits).toEqual([]);
    expect((await check('flat:6', pass(20, -12))).holderHits).toEqual([]);
  });

  test('fits into a pocket cut wide enough before it', async () => {
    const pocket = (ys) => [...ys.flatMap((y) => pass(y, -5)), ...pass(20, -14)];
    expect((await check('flat:6', pocket([13, 18, 22, 27]), { holder })).holderHits).toEqual([]);
    const { holderHits } = await check('flat:6', pocket([13, 18, 22, 26.8]), { holder });
    expect(movesOf(holderHits)).toEqual([18]);
    expect(holderHits[0].at[1]).toBeCloseTo(29.9, 0);
  });

  test('does not hit what the cutter removes first in the same move', async () => {
    const setup = { box: { min: [19, 19, -20], max: [21, 21, 0] } };
    const steep = await check('flat:6', [jump(14, 20, 5), feed(21, 20, -19)], { setup, holder });
    expect(steep.holderHits).toEqual([]);
    const level = await check('flat:6', [jump(0, 20, -19), feed(21, 20, -19)], { setup, holder });
    expect(movesOf(level.holderHits)).toEqual([1]);
  });
});

describe('the load on a tool', () => {
  const levels = [-3, -6, -9, -12].flatMap((z) => pass(20, z));

  test.each(SPECS.flatMap((spec) => [1, 200].map((pieces) => [spec, pieces])))(
    'is the whole depth for a slot cut by %s in %i moves',
    async (spec, pieces) => {
      const { tallestCut, heaviestCut } = (await check(spec, pass(20, -8, pieces))).loads[1];
      expect(tallestCut.depth).toBeCloseTo(8, 3);
      expect(heaviestCut.depth).toBeCloseTo(8, 1);
    },
  );

  test('is one level for a slot cut in levels, even where rounding rubs the wall', async () => {
    const { loads } = await check('flat:6', [...levels, ...pass(20.02, -12)], { fluteLength: 3 });
    expect(loads[1]).toMatchObject({ tallestCut: { move: 2, depth: 3 }, heaviestCut: { depth: 3 } });
    expect(loads[1].pastFlutes).toBeUndefined();
  });

  test('is tall but not heavy for a skim along a wall, or into it', async () => {
    const headOn = [rapid(20, 20, 5), rapid(20, 20, -12), feed(20, 20.3, -12), feed(20, 20.3, 5)];
    for (const skim of [pass(20.3, -12), headOn]) {
      const { loads } = await check('flat:6', [...levels, ...skim]);
      expect(loads[1]).toMatchObject({ tallestCut: { move: 18, depth: 12 }, heaviestCut: { depth: 3 } });
    }
  });

  test('is heavy but not tall for a plunge', async () => {
    const { loads } = await check('flat:6', [jump(20, 20, 5), feed(20, 20, -15)]);
    expect(loads[1].tallestCut.depth).toBeLessThan(0.05);
    expect(loads[1].heaviestCut.depth).toBe(15);
  });

  test('names the first move past the flutes as well as the worst, for each tool', async () => {
    const cutter = parseCutter('flat:6');
    const steps = [...pass(5, -4), ...pass(15, -7), ...pass(25, -9), jump(0, 0, 5, 2), ...pass(35, -2)];
    const tools = { 1: { cutter, fluteLength: 5 }, 2: { cutter }, 3: { cutter } };
    const { loads } = await checkRemoval({ box }, motionOf(steps), tools);
    expect(loads[1]).toMatchObject({ pastFlutes: { move: 6, depth: 7 }, tallestCut: { move: 10, depth: 9 } });
    expect(loads[2].tallestCut).toMatchObject({ move: 15, depth: 2 });
    expect(loads[3]).toEqual({});
  });
});

describe('roughed stock', () => {
  // An open slope from z = -10 at x = 10 to -4 at x = 30, one triangle wound each way, over a lower one.
  const positions = [10, 10, -10, 30, 10, -4, 30, 30, -4, 10, 30, -10, 15, 15, -12, 25, 15, -12, 20, 25, -12];
  const roughedTo = {
    positions: Float64Array.from(positions),
    triangles: Uint32Array.of(0, 1, 2, 0, 3, 2, 4, 5, 6),
  };
  const setup = { box, roughedTo };

  test('holds the mesh and its skin, on a floor at the lowest point', async () => {
    const { removedVolume } = await check('flat:100', [jump(20, 20, 5), feed(20, 20, -30)], { setup });
    expect(removedVolume / (1600 * (8 + ROUGHED_SKIN) + 400 * 5)).toBeCloseTo(1, 2);
  });

  test('lets a rapid down to the skin, and no further', async () => {
    const hitsAt = async (above) => {
      const z = -7 + 3 * (sqrt(1.09) - 1) + above;
      return (await check('ball:6', [jump(20, 20, 5), rapid(20, 20, z)], { setup })).rapidHits.length;
    };
    expect([await hitsAt(ROUGHED_SKIN), await hitsAt(ROUGHED_SKIN - 0.1)]).toEqual([0, 1]);
  });
});

describe('the work', () => {
  const steps = Array.from({ length: 100 }, (_, i) => pass(0.4 * i, -1 - i / 10, 250)).flat();

  test('gives the same result whatever order its bands are run in', async () => {
    let bandCount = 0;
    const runner = {
      async map(task, shared, inputs) {
        bandCount = inputs.length;
        const outputs = await inlineRunner.map(task, structuredClone(shared), inputs.toReversed());
        return structuredClone(outputs.reverse());
      },
    };
    expect(await check('ball:6', steps, { work: { runner } })).toEqual(await check('ball:6', steps));
    expect(bandCount).toBeGreaterThan(1);
  });

  test('can be cancelled', async () => {
    await expect(check('ball:6', steps, { work: { signal: AbortSignal.abort() } })).rejects.toThrow(
      'Cancelled',
    );
  });

  test('coarsens for a fine cutter on a whole sheet, and says so', async () => {
    const setup = { box: { min: [0, 0, -10], max: [1200, 600, 0] } };
    const removal = await check('flat:0.3', [jump(0, 300, -1), feed(1200, 300, -1)], { setup });
    expect(removal.coarsened).toBe(true);
    expect(removal.removedVolume / (1200 * 0.3)).toBeCloseTo(1, 2);
  });

  test('refuses stock with no volume', async () => {
    const setup = { box: { min: [0, 0, 0], max: [40, 40, 0] } };
    await expect(check('flat:6', pass(20, -1), { setup })).rejects.toThrow('no volume');
  });

  test('refuses an unknown tool, but only below the top of the stock', async () => {
    await expect(check('flat:6', [jump(0, 0, 5, 7), feed(0, 0, -1)])).rejects.toThrow(
      /Line 2 cuts with tool 7/,
    );
    expect((await check('flat:6', [jump(0, 0, 5, 0), rapid(9, 9, 5)])).removedVolume).toBe(0);
  });
});
