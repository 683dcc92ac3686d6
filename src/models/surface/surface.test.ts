import { describe, expect, test } from 'vitest';
import { geomdlOf, pointAt, samplePatches, sphere } from '../../../test/nets.ts';
import { sizeOf } from '../../geometry/box.ts';
import { tessellate } from '../../geometry/nurbs/tessellate.ts';
import { isJobFile, readJobFile, writeJobFile } from '../../job/file.ts';
import { loadModel } from '../../job/model.ts';
import { parseJob } from '../../job/parse.ts';
import { Planner } from '../../job/planner.ts';
import { importModel } from '../import.ts';
import { placementSchema, placeMesh, translateMesh } from '../placement.ts';
import { SURFACE_SAMPLES } from '../samples/surfaces.ts';
import { coarsenessWarnings } from './model.ts';
import { netOf } from './net.ts';

const fileOf = (...names) => geomdlOf(names.flatMap(samplePatches).map(netOf));
const open = (text) => importModel('a.json', Buffer.from(text));
const jobOf = (source, settings) =>
  parseJob({
    burin: 1,
    source,
    operations: [{ kind: 'finish', tool: { cutter: { shape: 'ball', diameter: 6 } } }],
    ...settings,
  });

function expectOnSurface({ positions, triangles, exact }) {
  for (let corner = 0; corner < triangles.length; corner += 101) {
    const point = pointAt(
      exact.patches[exact.faces[Math.floor(corner / 3)]],
      exact.uvs[2 * corner],
      exact.uvs[2 * corner + 1],
    );
    point.forEach((value, axis) => expect(positions[3 * triangles[corner] + axis]).toBeCloseTo(value, 9));
  }
}

describe('NURBS-Python JSON', () => {
  test('gives every surface, with its weights and its true size, and no warning that it is open', async () => {
    const model = await open(JSON.stringify(fileOf('dome', 'pyramid')));
    expect(model.patches).toEqual(['dome', 'pyramid'].flatMap(samplePatches));
    expect(model).toMatchObject({ faces: 5, bodies: 2, openEdges: 5, warnings: [] });
    expect(sizeOf(model.box)).toEqual([100, 100, expect.closeTo(50, 10)]);
  });

  const text = JSON.stringify({ name: 'Sätel', ...fileOf('saddle') }, null, 2);
  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(text, 'utf16le').swap16()],
    ['a code page', Buffer.from(text, 'latin1')],
    ['old line endings and an end mark', Buffer.from(`${text.replaceAll('\n', '\r')}\r\n\x1a`)],
    ['upper case after blanks', Buffer.from(`\n \t${text.toUpperCase()}`)],
  ])('reads the same with %s, and is not taken for a job', async (_, bytes) => {
    expect(isJobFile(bytes)).toBe(false);
    expect((await importModel('a.txt', bytes)).patches).toEqual(samplePatches('saddle'));
  });

  test.each([
    [(s) => s.knotvector_u.pop(), /knotvector_u has 5 knots, but 3 control points of degree 2 need 6/],
    [(s) => (s.knotvector_u = [0, 0, 1, 1]), /Rhino leaves out/],
    [(s) => (s.knotvector_v[5] = 0.1), /knotvector_v\[5\] is 0.1, after 0.25/],
    [(s) => (s.knotvector_v[5] = 0.25), /knotvector_v\[3\] repeats 0.25 more than 2 times/],
    [(s) => (s.knotvector_v[4] = 'x'), /knotvector_v\[4\] is "x"/],
    [(s) => s.knotvector_u.fill(1), /knotvector_u\[2\] to knotvector_u\[3\] are all 1/],
    [(s) => delete s.knotvector_u, /knotvector_u is missing/],
    [(s) => (s.control_points.weights[11] = 0), /weights\[11\] is 0, but a weight must be/],
    [(s) => (s.control_points.weights[4] = null), /weights\[4\] is null/],
    [(s) => s.control_points.weights.pop(), /weights has 26 entries, but size_u × size_v is 3 × 9 = 27/],
    [(s) => (s.control_points.points[7] = [1, 2]), /points\[7\] is \[1,2\]/],
    [(s) => (s.control_points.points[7] = [1, 5, 2, 5, 3, 5]), /decimal commas/],
    [(s) => (s.control_points.points[7][1] = 1e12), /the y of control_points.points\[7\] is 1000000000000/],
    [(s) => (s.size_u = 2.5), /size_u is 2.5/],
    [(s) => (s.degree_v = 0), /degree_v is 0/],
    [(s) => (s.degree_u = 3), /degree_u is 3, which needs at least 4 control points/],
    [(s) => (s.trims = { count: 1, data: [{ type: 'spline' }] }), /trims are not supported/],
  ])('names the patch and the place of fault %#', async (damage, message) => {
    const file = fileOf('saddle', 'dome');
    damage(file.shape.data[1]);
    const refusal = expect(open(JSON.stringify(file))).rejects;
    await refusal.toMatchObject({ name: 'InputError', message: expect.stringMatching(/^Patch 2 of a.json/) });
    await refusal.toThrow(message);
  });

  const saddle = JSON.stringify(fileOf('saddle'));
  const line = {
    degree: [1, 1],
    knots: [
      [0, 0, 1, 1],
      [0, 0, 1, 1],
    ],
    points: [0, 2].map((x) => [
      [x, 0, 0],
      [x + 1, 0, 0],
    ]),
  };
  test.each([
    [saddle.replace('"surface"', '"curve"'), /curves, which are not supported/],
    [saddle.replace('"surface"', '"volume"'), /volumes, which are not supported/],
    [saddle.slice(0, 300), /truncated/],
    [saddle.replace('65', 'NaN'), /the z of control_points.points\[1\] is "nan"/],
    [saddle.replaceAll('.', ','), /decimal commas/],
    [JSON.stringify(geomdlOf([])), /holds no surfaces/],
    [JSON.stringify(geomdlOf([line])), /no area/],
    [JSON.stringify(geomdlOf(Array(1001).fill(line))), /1,001 patches, and the limit is 1,000/],
  ])('refuses file %# with the cause', (content, message) => expect(open(content)).rejects.toThrow(message));

  test('warns when surfaces seem to be missing', async () => {
    expect((await open(saddle.replace('"count":1', '"count":2'))).warnings).toEqual([
      expect.stringMatching(/is 2, but it holds 1/),
    ]);
  });
});

describe('a surface in a job', () => {
  test.each(Object.keys(SURFACE_SAMPLES))('%s survives a job file', (name) => {
    const source = SURFACE_SAMPLES[name].source();
    const bytes = Buffer.from(writeJobFile({ job: jobOf(source) }));
    expect(isJobFile(bytes)).toBe(true);
    expect(readJobFile('a.json', bytes).job.source).toEqual(source);
  });

  test.each(['dome', 'bowl'])('the %s lies on a sphere of radius 50', (name) => {
    const { positions } = tessellate(samplePatches(name), 0.5);
    for (let at = 0; at < positions.length; at += 3)
      expect(Math.hypot(...positions.subarray(at, at + 3))).toBeCloseTo(50, 11);
  });

  test.each([
    [(net) => net.points[2].pop(), /source.patches\[0\] cannot be used: row 2 has 3 points and row 0 has 4/],
    [(net) => net.points[1][2].push(-1), /the weight of points\[1\]\[2\] is -1/],
    [(net) => (net.knots = [[0, 1], []]), /knots\[0\] has 2 knots/],
    [(net) => (net.degree = 3), /degree must be two degrees/],
    [(net) => (net.points = []), /needs at least 4 control points/],
    [(net) => (net.points = 5), /points must be a list of rows/],
    [(net) => delete net.points, /points must be a list of rows/],
  ])('names fault %#', (damage, message) => {
    const source = SURFACE_SAMPLES.saddle.source();
    damage(source.patches[0]);
    expect(() => jobOf(source)).toThrow(message);
  });

  test('is tessellated as placed, to a tenth of the tolerance, and faces up when turned over', async () => {
    const source = SURFACE_SAMPLES.convex.source();
    const planner = new Planner(await loadModel(source));
    for (const tolerance of [0.5, 0.1]) {
      const { tree } = planner.setUp(
        jobOf(source, { tolerance, placement: { scale: 2, rotation: [180, 0, 30] } }),
      );
      expect(tree.exact.error).toBeLessThanOrEqual(tolerance / 10);
      expect(tree.exact.error).toBeGreaterThan(tolerance / 20);
      expect(tree.box.max[2]).toBe(0);
      expectOnSurface(tree);
    }
  });

  test('has 10 mm of stock under it if it is a sheet and no thickness is given', async () => {
    const underneath = async (source, stock) => {
      const setup = new Planner(await loadModel(source)).setUp(jobOf(source, { stock, tolerance: 0.5 }));
      return setup.tree.box.min[2] - setup.stock.min[2];
    };
    const pyramid = SURFACE_SAMPLES.pyramid.source();
    expect(await underneath(pyramid, {})).toBe(10);
    expect(await underneath(pyramid, { height: 23 })).toBe(3);
    expect(await underneath({ ...pyramid, patches: [netOf(sphere(10))] }, {})).toBeCloseTo(0, 12);
  });
});

test('placing and moving a mesh carry its surfaces and scale its errors', () => {
  const mesh = tessellate(samplePatches('dome'), 0.1);
  const placed = translateMesh(
    placeMesh(mesh, placementSchema.parse({ units: 'cm', rotation: [20, 0, 45] })),
    [1, 2, 3],
  );
  expectOnSurface(placed);
  expect(placed.exact.error).toBeCloseTo(10 * mesh.exact.error, 6);
  expect(Math.max(...placed.exact.errors)).toBe(placed.exact.error);
});

test('a mesh that is coarser than was asked says by how much', () => {
  const saddle = samplePatches('saddle');
  expect(coarsenessWarnings(tessellate(saddle, 0.1), 0.1)).toEqual([]);
  expect(coarsenessWarnings(tessellate(saddle, 0.001, 500), 0.001)).toEqual([
    expect.stringMatching(/followed to 0\.\d+ mm instead of 0.001 mm/),
  ]);
});
