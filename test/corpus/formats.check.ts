import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import '../kernels.ts';
import { facetNormal, triangleCount } from '../../src/geometry/mesh.ts';
import { tessellateFaces } from '../../src/geometry/nurbs/tessellate-faces.ts';
import { importModel } from '../../src/models/import.ts';
import { withKernel } from '../../src/models/kernels.ts';
import { addMesh } from '../../src/models/rhino/geometry.ts';
import { Welder } from '../../src/models/welder.ts';
import { burin, folderWith, tableOf } from '../cli/burin.ts';
import { volumeOf } from '../stl-files.ts';

const CORPUS = fileURLToPath(new URL('../../../shared/corpus/', import.meta.url));
const FACETING = 0.05;
const LOGO = '3dm/v7_rhino_logo_nurbs.3dm';

async function inspect(path, ...flags) {
  const result = await burin(['inspect', CORPUS + path, ...flags]);
  expect(result.status, result.stderr).toBe(0);
  return JSON.parse(result.stdout);
}

function areaOf(mesh) {
  const normal = new Float64Array(3);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++)
    area += facetNormal(mesh, triangle, normal);
  return area;
}

test.each([
  ['obj/spot.obj', 5856, 0, [0.943, 1.69, 1.718]],
  // Eighteen of the file's own edges have one triangle.
  ['3mf/featuretype.3MF', 2208, 18, [127, 63.5, 34.925]],
])('%s opens as described', async (path, triangles, openEdges, size) => {
  const facts = await inspect(path);
  expect(facts).toMatchObject({ triangles, openEdges, bodies: 1 });
  facts.size.forEach((side, axis) => expect(side).toBeCloseTo(size[axis], 3));
});

// Rhino's boxes hold the control points, and so are larger than the surfaces.
test.each([
  [LOGO, 6, 22, [38.85, 7.075, 28.2]],
  ['3dm/v5_teapot.3dm', 3, 97, [191.7, 147.9, 114.6]],
])('%s opens with every face, inside its loose box', async (path, bodies, faces, loose) => {
  const facts = await inspect(path);
  expect(facts).toMatchObject({ bodies, faces, failedFaces: 0, declaredUnits: 'mm' });
  facts.size.forEach((side, axis) => {
    expect(side).toBeLessThanOrEqual(loose[axis] * 1.0005);
    expect(side).toBeGreaterThan(loose[axis] * 0.75);
  });
});

test("each face of the logo has the area and the facing of Rhino's own render mesh", async () => {
  const bytes = readFileSync(CORPUS + LOGO);
  const stored = await withKernel('rhino', LOGO, (rhino) => {
    const objects = rhino.File3dm.fromByteArray(bytes).objects();
    return Array.from({ length: objects.count }, (_, i) => objects.get(i).geometry().faces()).flatMap(
      (faces) =>
        Array.from({ length: faces.count }, (_, i) => {
          const welder = new Welder(0, Float64Array);
          addMesh(welder, faces.get(i).getMesh(rhino.MeshType.Any), (handle) => handle);
          return welder.toMesh();
        }),
    );
  });
  const { faces } = (await importModel(LOGO, bytes)).cad;
  expect(faces).toHaveLength(stored.length);
  const ours = faces.map((face) => tessellateFaces([face], 0.001));
  ours.forEach((mesh, i) => expect(Math.abs(areaOf(mesh) / areaOf(stored[i]) - 1)).toBeLessThan(0.01));
  const volume = (meshes) => meshes.reduce((sum, mesh) => sum + volumeOf(mesh), 0);
  expect(Math.abs(volume(ours) / volume(stored) - 1)).toBeLessThan(0.01);
});

test('featuretype has the same size and drop heights from 3MF as from STL in inches', async () => {
  const sources = [['3mf/featuretype.3MF'], ['stl/featuretype.STL', '--units', 'in']];
  const [ours, theirs] = await Promise.all(sources.map((source) => inspect(...source)));
  ours.size.forEach((side, axis) => expect(side).toBeCloseTo(theirs.size[axis], 4));

  const { box } = await importModel('a', readFileSync(CORPUS + sources[0][0]));
  const along = (axis, i) => box.min[axis] + ((i + 0.37) / 40) * (box.max[axis] - box.min[axis]);
  const rows = Array.from({ length: 1600 }, (_, i) => `${along(0, i % 40)},${along(1, Math.floor(i / 40))}`);
  const points = folderWith({ 'points.csv': `x,y\n${rows.join('\n')}\n` }).path('points.csv');
  async function centres([path, ...flags], radius) {
    const tool = `ball:${2 * radius}`;
    const result = await burin(['drop', CORPUS + path, ...flags, '--tool', tool, '--points', points]);
    expect(result.status, result.stderr).toBe(0);
    return tableOf(result.stdout).map(([, , z]) => z + radius);
  }
  // Beside a wall, a sideways hair changes a height greatly. But if two surfaces are within FACETING of each
  // other, a ball on one lies between a smaller and a larger ball on the other.
  const heights = await centres(sources[0], 3);
  const [low, high] = await Promise.all(
    [3 - FACETING, 3 + FACETING].map((radius) => centres(sources[1], radius)),
  );
  expect(heights).toHaveLength(1600);
  expect(heights.filter((z, i) => !(z >= low[i] - 1e-6 && z <= high[i] + 1e-6))).toEqual([]);
});
