import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { binaryStl, boxFacets, facetsOf, open, turnedOver, volumeOf } from '../../../test/stl-files.ts';
import { buildRelief } from '../samples/relief.ts';

const repaired = (...parts) => open(binaryStl(parts.flat()));
const cube = (low, high) => boxFacets([low, low, low], [high, high, high]);
const moved = (facets, move) => facets.map((facet, index) => facet.map((corner) => move(corner, index)));
const BOX = boxFacets();
const WAVES = facetsOf(buildRelief(8)).slice(0, 128);

describe('welding', () => {
  test('joins -0 to 0', async () => {
    const signed = moved(BOX, (corner, index) =>
      corner.map((value) => (value === 0 && index % 2 ? -0 : value)),
    );
    expect((await repaired(signed)).mesh.positions).toHaveLength(8 * 3);
  });

  test('does not call a seam left by rounding open, and moves no vertex to close it', async () => {
    const facets = moved(BOX, (corner, index) => corner.map((value) => Math.fround(value + index * 1e-6)));
    const model = await repaired(facets);
    expect(model).toMatchObject({ openEdges: 0, bodies: 1, warnings: [] });
    expect(facetsOf(model.mesh)).toEqual(facets);
  });

  test('calls a gap of 0.001 mm open', async () => {
    const model = await repaired(moved(BOX, ([x, y, z], index) => [x, y, index < 2 ? -0.001 : z]));
    expect(model).toMatchObject({
      openEdges: 8,
      bodies: 2,
      warnings: [expect.stringMatching(/8 open edges/)],
    });
  });

  test('keeps a facet with no area, since a cutter can touch its edge', async () => {
    const needle = [
      [0, 0, 5],
      [0, 0, 9],
      [0, 0, 9],
    ];
    const model = await repaired(BOX, [needle]);
    expect(facetsOf(model.mesh).at(-1)).toEqual(needle);
    expect(model).toMatchObject({ openEdges: 0, bodies: 1, box: { max: [10, 20, 9] } });
  });
});

test('edge counts match counting every pair, and no corner is lost or moved', async () => {
  const corner = fc.tuple(fc.nat(2), fc.nat(1), fc.nat(1));
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(corner, corner, corner), { maxLength: 40, size: 'max' }),
      async (soup) => {
        const facets = [...soup, ...cube(0, 1)];
        const uses = {};
        for (const names of facets.map((facet) => facet.map(String))) {
          if (new Set(names).size < 3) continue;
          for (const edge of names.map((name, i) => [name, names[(i + 1) % 3]].sort()))
            uses[edge] = (uses[edge] ?? 0) + 1;
        }
        const model = await repaired(facets);
        expect(model.openEdges).toBe(Object.values(uses).filter((count) => count === 1).length);
        expect(model.nonManifoldEdges).toBe(Object.values(uses).filter((count) => count > 2).length);
        expect(facetsOf(model.mesh).map((facet) => facet.toSorted())).toEqual(
          facets.map((facet) => facet.toSorted()),
        );
      },
    ),
  );
});

describe('winding', () => {
  const CAVITY = turnedOver(cube(2, 8));
  const HOLED = facetsOf(buildRelief(20)).slice(1);
  const CRACKED = moved(BOX, ([x, y, z], index) => [x, y, z + 0.01 * (index >> 1)]);
  const TOUCHING = boxFacets([10, 20, 0], [15, 25, 5]);

  test.each([
    ['a box', BOX, 1],
    ['a body with a cavity', [...cube(0, 10), ...CAVITY], 1],
    ['a ball in a cavity', [...cube(0, 10), ...CAVITY, ...cube(4, 6)], 2],
    ['a body inside another', [...cube(0, 10), ...cube(2, 8)], 2],
    ['a body far from the origin', cube(100_000, 100_001), 1],
    ['a body with a hole', HOLED, 1],
    ['a body whose faces do not meet', CRACKED, 6],
    ['a pair that touches along an edge', [...BOX, ...TOUCHING], 1],
    ['a sheet', WAVES, 1],
  ])('%s is left alone, and is restored when inside out', async (_, facets, bodies) => {
    const expected = moved(facets, (corner) => corner.map(Math.fround));
    const sound = await repaired(facets);
    expect(facetsOf(sound.mesh)).toEqual(expected);
    expect(sound.bodies).toBe(bodies);
    expect(sound.warnings.join()).not.toMatch(/Turned|faced/);

    const inverted = await repaired(turnedOver(facets));
    expect(facetsOf(inverted.mesh)).toEqual(expected);
    expect(inverted.bodies).toBe(bodies);
    expect(inverted.warnings[0]).toMatch(facets === WAVES ? /faced down/ : /inside out/);
  });

  test.each([
    ['beside another', BOX, cube(30, 32)],
    ['that pokes out of another', BOX, boxFacets([2, 2, 4], [4, 4, 7])],
    ['that touches another along an edge', BOX, TOUCHING],
    [
      'in the box round another, but outside it',
      facetsOf(buildRelief(20)),
      boxFacets([-10, -1, 9], [-8, 1, 11]),
    ],
  ])('an inside-out body %s is turned alone', async (_, sound, inverted) => {
    const { mesh, warnings } = await repaired(sound, turnedOver(inverted));
    expect(facetsOf(mesh)).toEqual([...sound, ...inverted]);
    expect(warnings[0]).toMatch(/1 body that was inside out/);
  });

  test('a hundred cavities stay cavities', async () => {
    const cavities = Array.from({ length: 100 }, (_, i) => [
      1 + 2 * (i % 10),
      1 + 2 * Math.floor(i / 10),
    ]).flatMap(([x, y]) => turnedOver(boxFacets([x, y, 1], [x + 1, y + 1, 2])));
    const model = await repaired(boxFacets([0, 0, 0], [21, 21, 3]), cavities);
    expect(volumeOf(model.mesh)).toBeCloseTo(21 * 21 * 3 - 100, 9);
    expect(model).toMatchObject({ bodies: 1, warnings: [] });
  });

  test('of two sheets, only the one that faces down is turned', async () => {
    const beside = moved(WAVES, ([x, y, z]) => [x + 200, y, z]);
    const { mesh, warnings } = await repaired(WAVES, turnedOver(beside));
    expect(facetsOf(mesh)).toEqual([...WAVES, ...beside]);
    expect(warnings[0]).toMatch(/128 triangles that faced the wrong way/);
  });

  test.each([
    ['solid', facetsOf(buildRelief(4))],
    ['sheet', WAVES],
  ])('a %s is restored whichever triangles were turned', (_, facets) =>
    fc.assert(
      fc.asyncProperty(fc.subarray(facets), async (turned) => {
        const { mesh, warnings } = await repaired(
          facets.map((facet) => (turned.includes(facet) ? turnedOver([facet])[0] : facet)),
        );
        expect(facetsOf(mesh)).toEqual(facets);
        expect(/Turned|faced/.test(warnings.join())).toBe(turned.length > 0);
      }),
    ),
  );
});
