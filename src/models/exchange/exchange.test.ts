import { describe, expect, test } from 'vitest';
import {
  axesAt,
  block,
  bytesOf,
  cylinder,
  holedPlate,
  IGES_TUBE,
  igesOf,
  reals,
  sphere,
  stepOf,
} from '../../../test/cad-files.ts';
import { volumeOf } from '../../../test/stl-files.ts';
import { sizeOf } from '../../geometry/box.ts';
import { domainOf } from '../../geometry/nurbs/patch.ts';
import { readBodies } from '../brep/bodies.ts';
import { parseBrep } from '../brep/parse.ts';
import { facesInward } from '../brep/sides.ts';
import { pointAt } from '../brep/surfaces.ts';
import { importModel } from '../import.ts';
import { withKernel } from '../kernels.ts';
import { igesImporter } from './iges.ts';
import { stepImporter } from './step.ts';
import { MAX_EXCHANGE_BYTES } from './text.ts';

const open = (text) => importModel('part', typeof text === 'string' ? bytesOf(text) : text);
const readStep = (text) => stepImporter.read({ name: 'part', bytes: bytesOf(text) }, {});
const readIges = (text) => igesImporter.read({ name: 'part', bytes: bytesOf(text) }, {});
const near = (values) => values.map((value) => expect.closeTo(value, 3));

/** Skips the writing of STEP, which would change the kind of some surfaces. */
async function readShape(make, change = (root) => root) {
  const brep = await withKernel('step', 'shape', (oc) => oc.BRepToolsWrapper.Write(make(oc)));
  return readBodies('shape', change(parseBrep(brep)), { faces: 0, isClosed: true }, {});
}

function worstOver({ patch }, distance) {
  const [u0, u1, v0, v1] = domainOf(patch);
  const shares = Array.from({ length: 24 }, (_, i) => i / 23);
  const points = shares.flatMap((s) =>
    shares.map((t) => pointAt(patch, u0 + s * (u1 - u0), v0 + t * (v1 - v0))),
  );
  return Math.max(...points.map((point) => Math.abs(distance(...point))));
}

describe('exact faces', () => {
  test.each([
    ['cylinder', cylinder, (x, y, z) => Math.hypot(y, z) - 10, 3000 * Math.PI],
    ['sphere', sphere, (x, y, z) => Math.hypot(x, y, z) - 10, (4000 / 3) * Math.PI],
    [
      'torus',
      (oc) => new oc.BRepPrimAPI_MakeTorus(20, 5).Shape(),
      (x, y, z) => Math.hypot(Math.hypot(x, y) - 20, z) - 5,
      1000 * Math.PI ** 2,
    ],
  ])('a %s is exact, closed and faces outward', async (_, make, distance, volume) => {
    const text = await stepOf(make);
    const { bodies, gap, failedFaces } = await readStep(text);
    expect(worstOver(bodies[0].faces[0], distance)).toBeLessThan(1e-9);
    expect([gap < 1e-9, failedFaces]).toEqual([true, 0]);
    const model = await open(text);
    expect(volumeOf(model.mesh) / volume).toBeCloseTo(1, 1);
    expect(model.openEdges).toBe(0);
  });

  test('a cone is exact up to its point', async () => {
    const cone = (oc) => {
      const side = new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Pnt(10, 0, 0), new oc.gp_Pnt(0, 0, 20)).Edge();
      return new oc.BRepPrimAPI_MakeRevol(
        side,
        new oc.gp_Ax1(new oc.gp_Pnt(0, 0, 0), new oc.gp_Dir(0, 0, 1)),
        false,
      ).Shape();
    };
    const text = await stepOf(cone);
    expect(text).toMatch(/CONICAL_SURFACE/);
    const { bodies } = await readStep(text);
    expect(worstOver(bodies[0].faces[0], (x, y, z) => Math.hypot(x, y) - 10 + z / 2)).toBeLessThan(1e-9);
    expect(sizeOf((await open(text)).box)).toEqual(near([20, 20, 20]));
  });

  test('a slanted cut follows the angle, which is not the rational parameter', async () => {
    const text = await stepOf((oc) => {
      const knife = new oc.BRepPrimAPI_MakeCylinder(axesAt(oc, [15, 0, 0], [2, 0, 1]), 50, 50).Shape();
      return new oc.BRepAlgoAPI_Cut(cylinder(oc), knife, new oc.Message_ProgressRange()).Shape();
    });
    const { patch, loops } = (await readStep(text)).bodies[0].faces.find((face) => face.patch.degreeU === 2);
    const points = Array.from({ length: loops[0].length / 2 }, (_, i) =>
      pointAt(patch, loops[0][2 * i], loops[0][2 * i + 1]),
    );
    const cut = points.filter(([x]) => x > 1);
    expect(cut.length).toBeGreaterThan(100);
    for (const [x, , z] of cut) expect(2 * (x - 15) + z).toBeCloseTo(0, 3);
  });

  test('an extruded periodic spline is unwrapped, and meets its lids', async () => {
    const expected = [];
    const { bodies, gap } = await readShape((oc) => {
      const corners = [
        [10, 0],
        [3, 8],
        [-9, 4],
        [-6, -7],
        [4, -5],
      ];
      const list = (Type, values) => {
        const array = new Type(1, values.length);
        values.forEach((value, i) => array.SetValue(i + 1, value));
        return array;
      };
      const curve = new oc.Geom_BSplineCurve(
        list(
          oc.NCollection_Array1_gp_Pnt,
          corners.map(([x, y]) => new oc.gp_Pnt(x, y, 0)),
        ),
        list(oc.NCollection_Array1_double, [0, 1, 2.5, 3, 4, 6]),
        list(oc.NCollection_Array1_int, [1, 1, 1, 1, 1, 1]),
        3,
        true,
      );
      expected.push(...[0, 0.7, 2.9, 5.5].map((t) => [t, curve.Value(t).X(), curve.Value(t).Y()]));
      const wire = new oc.BRepBuilderAPI_MakeWire(new oc.BRepBuilderAPI_MakeEdge(curve).Edge()).Wire();
      return new oc.BRepPrimAPI_MakePrism(
        new oc.BRepBuilderAPI_MakeFace(wire, true).Face(),
        new oc.gp_Vec(0, 0, 5),
        false,
        true,
      ).Shape();
    });
    const [side] = bodies[0].faces;
    for (const [t, x, y] of expected) {
      const misses = [t, 6 - t]
        .map((u) => pointAt(side.patch, u, 0))
        .map((p) => Math.hypot(p[0] - x, p[1] - y));
      expect(Math.min(...misses)).toBeLessThan(1e-9);
    }
    expect([bodies[0].faces.length, gap < 1e-9, facesInward(bodies[0].faces)]).toEqual([3, true, false]);
  });

  test('a plate keeps its hole', async () => {
    const model = await open(await stepOf(holedPlate));
    expect([model.faces, model.bodies, model.openEdges]).toEqual([7, 1, 0]);
    expect(volumeOf(model.mesh) / (4000 - 80 * Math.PI)).toBeCloseTo(1, 2);
  });

  test('an IGES surface of revolution in inches', async () => {
    const { bodies, declaredUnits } = await readIges(igesOf(IGES_TUBE, { units: '1,4HINCH' }));
    expect(declaredUnits).toBe('in');
    expect(worstOver(bodies[0].faces[0], (x, y, z) => Math.hypot(y, z) - 254)).toBeLessThan(1e-9);
  });

  test('an offset surface is fitted, with its error given', async () => {
    const poles = [0, 10].flatMap((y) => [-10, y, 10, 0, y, -10, 10, y, 10]);
    const trough = [
      128,
      2,
      1,
      2,
      1,
      0,
      0,
      1,
      0,
      0,
      reals(0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, ...poles, 0, 1, 0, 1),
    ];
    const { bodies, warnings } = await readIges(igesOf([trough, [140, reals(0, 0, 1, 2), 1]]));
    const fromParabola = (x, y, z) => {
      let foot = x;
      for (let i = 0; i < 30; i++)
        foot -= (foot - x + (foot / 5) * (foot ** 2 / 10 - z)) / (1 + (3 * foot ** 2) / 50 - z / 5);
      return Math.hypot(foot - x, foot ** 2 / 10 - z) - 2;
    };
    const [, error] = /1 offset face had to be approximated, to within (\S+) mm/.exec(warnings[0]);
    expect(Number(error)).toBeLessThan(1e-4);
    expect(worstOver(bodies[0].faces[0], fromParabola)).toBeLessThan(1.1 * Number(error));
  });
});

describe('assemblies', () => {
  test('a repeated part is placed each time, and inches become millimetres', async () => {
    const text = await stepOf((oc) => {
      const [builder, compound, part] = [new oc.TopoDS_Builder(), new oc.TopoDS_Compound(), block(oc)];
      builder.MakeCompound(compound);
      for (const [angle, lift] of [
        [0, 10],
        [Math.PI / 2, 30],
      ]) {
        const move = new oc.gp_Trsf();
        move.SetRotation(new oc.gp_Ax1(new oc.gp_Pnt(0, 0, 0), new oc.gp_Dir(0, 0, 1)), angle);
        move.SetTranslationPart(new oc.gp_Vec(0, 0, lift));
        builder.Add(compound, part.Moved(new oc.TopLoc_Location(move), false));
      }
      return compound;
    }, 'INCH');
    expect(text.match(/NEXT_ASSEMBLY_USAGE_OCCURRENCE/g)).toHaveLength(2);
    expect(text.match(/MANIFOLD_SOLID_BREP/g)).toHaveLength(1);
    expect((await readStep(text)).declaredUnits).toBe('in');
    const { box, bodies, faces } = await open(text);
    expect([box.min, box.max, bodies, faces]).toEqual([near([-20, 0, 10]), near([40, 40, 35]), 2, 12]);
  });

  test('a mirrored part still faces outward', async () => {
    const location = [-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
    const { bodies } = await readShape(cylinder, (root) => ({ ...root, location }));
    expect(worstOver(bodies[0].faces[0], (x) => Math.max(x, 0))).toBeLessThan(1e-9);
    expect(facesInward(bodies[0].faces)).toBe(false);
  });

  test('a body keeps its name', async () => {
    const text = (await stepOf(block)).replace(
      "MANIFOLD_SOLID_BREP(''",
      "MANIFOLD_SOLID_BREP('Pi\\X2\\00E8\\X0\\ce d''été; #1'",
    );
    expect((await readStep(text)).bodies[0].name).toBe("Pièce d'été; #1");
  });

  test('tessellated STEP gives facets', async () => {
    const plain = await stepOf(block);
    const text = plain
      .replace(
        /ADVANCED_BREP_SHAPE_REPRESENTATION\('',\([^)]*\)/,
        "TESSELLATED_SHAPE_REPRESENTATION('',(#9001)",
      )
      .replace(/#\d+ = (MANIFOLD_SOLID_BREP|CLOSED_SHELL)[^;]*;/g, '')
      .replace(
        'DATA;',
        `DATA;
        #9001=TESSELLATED_SOLID('',(#9002),$);
        #9002=TRIANGULATED_FACE('',#9003,4,(),$,(),((1,3,2),(1,2,4),(2,3,4),(3,1,4)));
        #9003=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,5.,0.),(0.,0.,4.)));`,
      );
    const model = await open(text);
    expect([sizeOf(model.box), volumeOf(model.mesh)]).toEqual([near([6, 5, 4]), expect.closeTo(20)]);
  });
});

describe('faults in a file', () => {
  test('a gap is measured', async () => {
    const text = (await stepOf(cylinder)).replace(/(CYLINDRICAL_SURFACE\('',#\d+,)10\./, '$110.05');
    expect((await readStep(text)).gap).toBeCloseTo(0.05, 4);
  });

  test('a face that cannot be built is counted and covered', async () => {
    const text = (await stepOf(block)).replace(/PLANE\('',(#\d+)\)/, "SPHERICAL_SURFACE('',$1,-1.)");
    const { bodies, failedFaces, warnings } = await readStep(text);
    expect([failedFaces, bodies.flatMap(({ faces }) => faces).length]).toEqual([1, 5]);
    expect(warnings.join()).toMatch(/lid of facets/);
    expect(volumeOf((await open(text)).mesh)).toBeCloseTo(4000);
  });

  test('a kernel that aborts is replaced', async () => {
    const current = () => withKernel('iges', 'part', (kernel) => [kernel]);
    const [before] = await current();
    const abort = () => Promise.reject(new WebAssembly.RuntimeError('unreachable'));
    await expect(withKernel('iges', 'part', abort)).rejects.toThrow(/part is damaged.*gave up/);
    expect((await current())[0] === before).toBe(false);
  });

  test('only curves', async () => {
    const line = (oc) =>
      new oc.BRepBuilderAPI_MakeEdge(new oc.gp_Pnt(0, 0, 0), new oc.gp_Pnt(1, 2, 3)).Edge();
    await expect(open(await stepOf(line))).rejects.toThrow(/only curves/);
    await expect(open(igesOf(IGES_TUBE.slice(0, 2), { roots: 2 }))).rejects.toThrow(/only curves/);
  });
});

const utf16 = (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le'));

describe.each([
  [
    'STEP',
    async () => (await stepOf(cylinder)).replace("PRODUCT('", "PRODUCT('Pièce "),
    /#\d+ = CIRCLE[^;]*;/,
  ],
  ['IGES', async () => igesOf(IGES_TUBE, { title: 'Pièce' }), /^110,.*\n/m],
])('%s text', (_, make, neededLine) => {
  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', (text) => new Uint8Array(Buffer.from(utf16(text)).swap16())],
    ['Latin-1', (text) => new Uint8Array(Buffer.from(text, 'latin1'))],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['no line ends', (text) => text.replaceAll('\n', '')],
    ['upper case', (text) => text.toUpperCase()],
    ['lower case', (text) => text.toLowerCase()],
    ['leading blanks', (text) => `\n \n${text.replace(/^/gm, '  ')}`],
  ])('reads the same with %s', async (_, vary) => {
    const text = await make();
    const [plain, varied] = [await open(text), await open(vary(text))];
    expect(sizeOf(plain.box)).toEqual(near([30, 20, 20]));
    expect(varied.mesh.positions).toEqual(plain.mesh.positions);
  });

  test.each([
    [/decimal commas/, (text) => text.replace(/(\d)\./g, '$1,')],
    [/truncated/, (text) => text.slice(0, 0.7 * text.length)],
    [/damaged/, (text) => text.replace(neededLine, '')],
  ])('is refused for %s', async (cause, spoil) => {
    await expect(open(spoil(await make()))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(cause),
    });
  });

  test('is refused past the limit', async () => {
    const bytes = new Uint8Array(MAX_EXCHANGE_BYTES + 1).fill(0x20);
    bytes.set(bytesOf(await make()));
    await expect(open(bytes)).rejects.toThrow(/limit for STEP and IGES is 200 MB/);
  });
});
