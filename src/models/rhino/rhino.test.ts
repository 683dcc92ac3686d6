import fc from 'fast-check';
import { expect, test } from 'vitest';
import '../../../test/kernels.ts';
import { CORNERS, edited, QUADS } from '../../../test/mesh-files.ts';
import { open, volumeOf } from '../../../test/stl-files.ts';
import { sizeOf } from '../../geometry/box.ts';
import { tessellateFaces } from '../../geometry/nurbs/tessellate-faces.ts';
import { withKernel } from '../kernels.ts';

const rhino = await withKernel('rhino', 'fixtures', (kernel) => kernel);
const { Brep, Transform } = rhino;

function fileOf(fill, units = 'Millimeters') {
  const file = new rhino.File3dm();
  file.settings().modelUnitSystem = rhino.UnitSystem[units];
  file.layers().add(new rhino.Layer());
  fill((geometry, attributes) => file.objects().add(geometry, attributesOf(attributes)), file);
  return file.toByteArray();
}

const attributesOf = (values) => Object.assign(new rhino.ObjectAttributes(), values);
const box = () => Brep.createFromBoundingBox(new rhino.BoundingBox([0, 0, 0], [10, 20, 5]));
const sphere = () => new rhino.Sphere([1, 2, 3], 5);
const circle = (radius) => new rhino.Circle(radius).toNurbsCurve();
const cylinder = () => Brep.createFromCylinder(new rhino.Cylinder(new rhino.Circle(5), 8), true, true);

const tube = () =>
  rhino.Extrusion.createPipeExtrusion(new rhino.Cylinder(new rhino.Circle(5), 8), 2, true, true);

function meshBox() {
  const mesh = new rhino.Mesh();
  for (const corner of CORNERS) mesh.vertices().add(...corner);
  for (const quad of QUADS) mesh.faces().addQuadFace(...quad);
  return mesh;
}

test.each([
  ['a box', box, 1000, [6, 0]],
  ['a sphere, with its seam and poles', () => Brep.createFromSphere(sphere()), (500 * Math.PI) / 3, [1, 0]],
  ['a sphere of six faces', () => Brep.createQuadSphere(sphere()), (500 * Math.PI) / 3, [6, 0]],
  ['a bare surface', () => rhino.NurbsSurface.createFromSphere(sphere()), (500 * Math.PI) / 3, [1, 0]],
  ['a cylinder with trimmed caps', cylinder, 200 * Math.PI, [3, 2]],
  ['an extrusion with a hole', tube, 168 * Math.PI, [4, 2]],
])('%s is exact, closed and faces out', async (_, make, volume, [faces, trimmed]) => {
  const model = await open(fileOf((add) => add(make(), { name: 'pièce' })));
  expect(model).toMatchObject({
    faces,
    openEdges: 0,
    warnings: [],
    cad: { failedFaces: 0, bodies: [{ name: 'pièce' }] },
  });
  expect(model.cad.faces.filter(({ loops }) => loops)).toHaveLength(trimmed);
  expect(model.cad.gap).toBeLessThan(1e-6);
  expect(volumeOf(tessellateFaces(model.cad.faces, 0.002)) / volume).toBeCloseTo(1, 2);
});

test('a mesh is read, in the units declared', async () => {
  const model = await open(fileOf((add) => add(meshBox()), 'Inches'));
  expect(sizeOf(model.box)).toEqual([254, 508, 127]);
  expect(model).toMatchObject({ openEdges: 0, warnings: [], cad: { declaredUnits: 'in' } });
});

test('blocks are placed within blocks, and a mirror image still faces out', async () => {
  const model = await open(
    fileOf((add, file) => {
      const blocks = file.instanceDefinitions();
      const blockOf = (name, geometry) =>
        blocks.get(blocks.add(name, '', '', '', [0, 0, 0], [geometry], [attributesOf()])).id;
      const peg = blockOf('peg', cylinder());
      const outer = blockOf('outer', new rhino.InstanceReference(peg, Transform.translationXYZ(20, 0, 0)));
      add(new rhino.InstanceReference(outer, Transform.mirror([0, 0, 0], [1, 0, 0])));
      add(new rhino.InstanceReference(peg, Transform.translationXYZ(0, 0, 2)), { name: 'raised' });
    }, 'Centimeters'),
  );
  expect(model.cad.bodies.map(({ name }) => name)).toEqual(['peg', 'raised']);
  [...model.box.min, ...model.box.max].forEach((value, i) =>
    expect(value).toBeCloseTo([-250, -50, 0, 50, 50, 100][i], 1),
  );
  expect(volumeOf(model.mesh) / (400_000 * Math.PI)).toBeCloseTo(1, 2);
});

test('hidden objects, hidden layers and curves are left out, and said to be', async () => {
  const model = await open(
    fileOf((add, file) => {
      add(box());
      add(cylinder(), { visible: false });
      add(cylinder(), {
        layerIndex: file.layers().add(Object.assign(new rhino.Layer(), { name: 'off', visible: false })),
      });
      add(circle(50));
    }),
  );
  expect(sizeOf(model.box)).toEqual([10, 20, 5]);
  expect(model.warnings.join(' ')).toMatch(/2 hidden objects.*1 object with no surface/);
});

test('a face whose edges are off its surface is counted, and covered by a lid', async () => {
  const bent = [
    [0, 0, 0],
    [10, 0, 4],
    [10, 10, 0],
    [0, 10, 4],
    [0, 0, 0],
  ];
  const face = Brep.createTrimmedPlane(rhino.Plane.worldXY(), new rhino.PolylineCurve(bent));
  const model = await open(fileOf((add) => add(face)));
  expect(model.cad.failedFaces).toBe(1);
  expect(model.warnings[0]).toMatch(/A lid .* 1 face/);
  expect(sizeOf(model.box)).toEqual([10, 10, 4]);
});

test.each([
  ['only curves', () => fileOf((add) => add(circle(5))), /only curves/],
  ['only hidden objects', () => fileOf((add) => add(box(), { visible: false })), /1 hidden object/],
  ['no objects', () => fileOf(() => {}), /no objects/],
  ['a lost end', () => fileOf((add) => add(box())).subarray(0, 3000), /3DM file that is truncated/],
])('refuses a file with %s', (_, make, message) =>
  expect(open(make())).rejects.toMatchObject({ name: 'InputError', message: expect.stringMatching(message) }),
);

test('damage gives a model or an InputError', () => {
  const whole = fileOf((add) => add(box()));
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }), async (edits) => {
      const outcome = await open(edited(whole, edits)).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.name, outcome.stack).toBe('InputError');
      else expect(outcome.mesh.positions.every(Number.isFinite)).toBe(true);
    }),
    { numRuns: 60 },
  );
});
