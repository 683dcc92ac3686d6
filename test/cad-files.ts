import { withKernel } from '../src/models/kernels.ts';
import './kernels.ts';

/** The STEP text of a shape that `make` builds with the kernel. */
export const stepOf = (make, units = 'MM') =>
  withKernel('step', 'fixture', (oc) => {
    new oc.STEPControl_Writer().delete();
    oc.Interface_Static.SetCVal('write.step.unit', units);
    const writer = new oc.STEPControl_Writer();
    writer.Transfer(
      make(oc),
      oc.STEPControl_StepModelType.STEPControl_AsIs,
      true,
      new oc.Message_ProgressRange(),
    );
    writer.Write('/fixture.step');
    writer.delete();
    return oc.FS.readFile('/fixture.step', { encoding: 'utf8' });
  });

export const axesAt = (oc, origin, axis) => new oc.gp_Ax2(new oc.gp_Pnt(...origin), new oc.gp_Dir(...axis));

/** Radius 10 and length 30, lying along X. */
export const cylinder = (oc) =>
  new oc.BRepPrimAPI_MakeCylinder(axesAt(oc, [0, 0, 0], [1, 0, 0]), 10, 30).Shape();

export const sphere = (oc) => new oc.BRepPrimAPI_MakeSphere(10).Shape();

export const block = (oc) => new oc.BRepPrimAPI_MakeBox(40, 20, 5).Shape();

/** The block, with a hole of radius 4 through its middle. */
export function holedPlate(oc) {
  const drill = new oc.BRepPrimAPI_MakeCylinder(axesAt(oc, [20, 10, -1], [0, 0, 1]), 4, 7).Shape();
  return new oc.BRepAlgoAPI_Cut(block(oc), drill, new oc.Message_ProgressRange()).Shape();
}

const real = (value) => (Number.isInteger(value) ? `${value}.0` : String(value));
/** Marks values as reals. An entity's other values are whole numbers. */
export const reals = (...values) => values.map(real);

/** Each entity is its type and values. The nth is pointed to as 2n - 1, and only the last `roots` stand alone. */
export function igesOf(entities, { roots = 1, units = '2,2HMM', title = 'Fixture' } = {}) {
  const record = (text, letter, number) => `${text.padEnd(72)}${letter}${String(number).padStart(7)}`;
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join('');
  const date = '15H20200101.000000';
  const global = [
    ',,1HA,1HA,1HA,1HA,32,38,6,308,15,1HA,1.0,',
    `${units},1,0.01,${date},1.0E-7,100.0,1HA,1HA,11,0;`,
  ];
  const [directory, parameters] = [[], []];
  entities.forEach((entity, i) => {
    const lines = `${entity.flat().join(',')};`.match(/.{1,63}[,;]/g);
    const status = i < entities.length - roots ? '00010000' : '00000000';
    directory.push(fields(entity[0], parameters.length + 1, 0, 0, 0, 0, 0, 0, status));
    directory.push(fields(entity[0], 0, 0, lines.length, 0));
    parameters.push(...lines.map((line) => line.padEnd(64) + fields(2 * i + 1)));
  });
  const sections = Object.entries({ S: [title], G: global, D: directory, P: parameters });
  const totals = sections.map(([letter, lines]) => letter + String(lines.length).padStart(7)).join('');
  const records = sections.flatMap(([letter, lines]) => lines.map((line, i) => record(line, letter, i + 1)));
  return `${[...records, record(totals, 'T', 1)].join('\n')}\n`;
}

/** The side of the cylinder above, as a line turned about X. */
export const IGES_TUBE = [
  [110, reals(0, 0, 0, 1, 0, 0)],
  [110, reals(0, 10, 0, 30, 10, 0)],
  [120, 1, 3, reals(0, 2 * Math.PI)],
];

export const bytesOf = (text) => new TextEncoder().encode(text);
