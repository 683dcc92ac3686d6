import { describe, expect, test } from 'vitest';
import { revolved, torus } from '../../../test/nets.ts';
import { turnOf } from '../../../test/published/zones.ts';
import { extrusion, meshOf, profile, radians, sheet, treeOf } from '../../../test/shapes.ts';
import { tessellate } from '../../geometry/nurbs/tessellate.ts';
import { paint } from '../../geometry/paint.ts';
import { indexMesh } from '../../geometry/tree.ts';
import { unit } from '../../geometry/vector.ts';
import { welded } from '../../models/bodies/join.ts';
import { bandRound, parabolicCurvesOf } from './band.ts';
import { Fit, FlatFit } from './flat-fit.ts';
import { Shape, shapesOf } from './shapes.ts';

const sharesOf = ({ areas }) => areas.map((area) => (100 * area) / areas.reduce((sum, each) => sum + each));
const shapeSharesOf = async (tree) => sharesOf(await paint(tree, shapesOf(tree)));
const anyWayUp = (spec, more = {}) => ({
  profile: profile(spec),
  limit: Math.PI,
  slack: 0,
  table: -Infinity,
  ...more,
});

describe('a torus of radii 30 and 10', () => {
  const tree = indexMesh(tessellate([torus(30, 10)], 0.01));
  const CONVEX_SHARE = 50 + 100 / (3 * Math.PI);
  const spotAt = (degrees) => {
    const [out, up] = [Math.cos(radians(degrees)), Math.sin(radians(degrees))];
    return {
      point: [0.6 * (30 + 10 * out), 0.8 * (30 + 10 * out), 10 * up],
      normal: [0.6 * out, 0.8 * out, up],
    };
  };

  test('is convex outside its parabolic circles, and a saddle inside', async () => {
    const painting = await paint(tree, shapesOf(tree));
    const shares = sharesOf(painting);
    expect(shares[Shape.convex]).toBeCloseTo(CONVEX_SHARE, 1);
    expect(shares[Shape.convex] + shares[Shape.saddle]).toBeCloseTo(100, 6);
    const { curves } = painting;
    const strays = Array.from({ length: curves.length / 3 }, (_, i) =>
      Math.abs(Math.hypot(curves[3 * i], curves[3 * i + 1]) - 30),
    );
    expect(strays.length).toBeGreaterThan(100);
    expect(Math.max(...strays)).toBeLessThan(0.02);
  });

  test('keeps 72.746° each way, or 50.55%, by the guard band', async () => {
    const isInBand = bandRound(await parabolicCurvesOf(tree), 3);
    for (const side of [1, -1])
      expect(Math.abs(turnOf((angle) => !isInBand(spotAt(side * angle).point), 0, 90) - 72.746)).toBeLessThan(
        0.1,
      );
    const shapes = shapesOf(tree);
    const classAt = (place) => Number(shapes.classAt(place) === Shape.convex && !isInBand(place.point));
    expect(Math.abs(sharesOf(await paint(tree, { count: 2, classAt }))[1] - 50.55)).toBeLessThan(0.3);
  });

  test('keeps its whole outer half by the cylinder test', () => {
    const fit = new FlatFit(tree, anyWayUp('flat:6'));
    const limit = turnOf((angle) => fit.at(spotAt(angle), {}) === Fit.yes, 0, 180);
    // The inner side rises 0.15 mm into the cutter for each radian, and the mesh is allowed its 0.01 mm.
    expect(limit).toBeGreaterThan(90);
    expect(limit).toBeLessThan(90 + 2 * 3.9);
  });

  test('is told from its facets alone to within two points', async () => {
    const shares = await shapeSharesOf(indexMesh({ positions: tree.positions, triangles: tree.triangles }));
    expect(Math.abs(shares[Shape.convex] - CONVEX_SHARE)).toBeLessThan(2);
    expect(shares[Shape.concave] + shares[Shape.flat]).toBeLessThan(0.5);
  });
});

test('a table leg has saddles past z = ±10, and its flat zone ends at 7.271', async () => {
  const radiusAt = (z) => 20 + 3 * Math.cos((Math.PI * z) / 20);
  const slopeAt = (z) => ((-3 * Math.PI) / 20) * Math.sin((Math.PI * z) / 20);
  const stations = Array.from({ length: 21 }, (_, i) => 20 - 2 * i);
  const points = stations.flatMap((z) =>
    [2 / 3, 0, -2 / 3].map((step) => [radiusAt(z) + step * slopeAt(z), z + step]),
  );
  const knots = [0, ...stations.flatMap((_, i) => [i, i, i]), 20];
  const tree = indexMesh(tessellate([revolved(3, knots, points.slice(1, -1))], 0.01));
  const shares = await shapeSharesOf(tree);
  expect(shares[Shape.concave]).toBe(0);
  const curves = await parabolicCurvesOf(tree);
  const heights = curves.filter((_, i) => i % 3 === 2).map(Math.abs);
  expect([Math.min(...heights), Math.max(...heights)]).toEqual([
    expect.closeTo(10, 2),
    expect.closeTo(10, 2),
  ]);
  const isInBand = bandRound(curves, 3);
  const end = turnOf((z) => !isInBand([0.6 * radiusAt(z), 0.8 * radiusAt(z), z]), 0, 10);
  expect(Math.abs(end - 7.271)).toBeLessThan(0.02);
});

test('the flank of a rib passes the guard band, but the cylinder test finds the next rib', async () => {
  const heightAt = (x) => 10 * Math.cos((Math.PI * x) / 2);
  const outline = Array.from({ length: 801 }, (_, i) => i / 40 - 10).map((x) => [x, 11 + heightAt(x)]);
  const tree = treeOf(extrusion(outline, -10, 10));
  const spot = {
    point: [0.1, 0, 11 + heightAt(0.1)],
    normal: unit([5 * Math.PI * Math.sin(0.05 * Math.PI), 0, 1]),
  };
  expect(Math.acos(spot.normal[2])).toBeCloseTo(radians(67.86), 3);
  const bends = { greatest: 0, least: -1.3 };
  const parabolicCurves = Float64Array.from([-1, 1].flatMap((x) => [x, -10, 11, x, 10, 11]));
  const fitBy = (more) => new FlatFit(tree, anyWayUp('flat:10', more)).at(spot, bends);
  expect(fitBy({ parabolicCurves })).toBe(Fit.yes);
  expect(fitBy({ slack: 3 / 4 })).toBe(Fit.no);
});

describe('on a mesh', () => {
  test.each([
    ['plane', () => 0, Shape.flat],
    ['slope with rounded coordinates', (x, y) => Math.fround(0.37 * x + 0.11 * y), Shape.flat],
    ['cylinder', (x) => Math.sqrt(900 - x * x), Shape.convex],
    ['trough', (x) => -Math.sqrt(900 - x * x), Shape.concave],
    ['bowl', (x, y) => (x * x + y * y) / 100, Shape.concave],
    ['saddle', (x, y) => (x * y) / 50, Shape.saddle],
  ])('a %s is one shape all over, at any scale', async (_, height, shape) => {
    for (const scale of [0.01, 100]) {
      const { positions, triangles } = welded(meshOf(sheet(height, 30, 24)));
      const tree = indexMesh({ positions: positions.map((value) => scale * value), triangles });
      expect((await shapeSharesOf(tree))[shape]).toBeGreaterThan(97);
    }
  });

  test('a wave has no saddle where it turns from convex to concave', async () => {
    const shares = await shapeSharesOf(indexMesh(welded(meshOf(sheet((x) => Math.sin(x / 5), 30, 25)))));
    expect(shares[Shape.saddle]).toBe(0);
    expect(shares[Shape.convex]).toBeCloseTo(shares[Shape.concave], 0);
  });

  test('a fillet does not colour the planes beside it, and is ringed by curves', async () => {
    const fillet = Array.from({ length: 9 }, (_, i) => [
      20 + 2 * Math.sin(radians(5 * i)),
      4 - 2 * Math.cos(radians(5 * i)),
    ]);
    const [x, z] = fillet.at(-1);
    const tree = indexMesh(
      welded(meshOf(extrusion([[0, 2], ...fillet, [x + 10, z + 10 * Math.tan(radians(40))]], 0, 20))),
    );
    const { areas, curves } = await paint(tree, shapesOf(tree));
    expect(areas[Shape.concave]).toBeCloseTo(20 * 2 * radians(40), 1);
    expect(areas[Shape.convex] + areas[Shape.saddle]).toBe(0);
    expect(Math.min(...curves.filter((_, i) => i % 3 === 0))).toBeCloseTo(20, 6);
  });
});
