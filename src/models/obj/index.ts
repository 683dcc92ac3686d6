import { InputError } from '../../base/errors.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { fillOutline } from '../../geometry/ears.ts';
import type { Body, CadReading } from '../cad.ts';
import { asUtf8, isPlainText, narrowText, stringOf } from '../encoding.ts';
import type { Importer, ModelFile } from '../model.ts';
import { Welder } from '../welder.ts';
import { counted } from '../words.ts';
import { Statements } from './statements.ts';

const BYTES_PER_BREATH = 1 << 20;
const POLYGONS_PER_BREATH = 1 << 10;
/** Room for a licence in the opening comment. */
const SNIFFED_BYTES = 1 << 16;
const TELLING_LINE = /^[ \t\xa0]*(v[ \t\xa0]+(\\|[-+]?[.,]?\d)|mtllib[ \t])/im;

function isObj(bytes: Uint8Array): boolean {
  const text = stringOf(narrowText(bytes.subarray(0, SNIFFED_BYTES))).replace(/\0+$/, '');
  // A web page that shows a model is not the model.
  return TELLING_LINE.test(text) && isPlainText(text) && !/^\s*[<{]/.test(text);
}

async function bodiesOf(statements: Statements, { signal }: WorkOptions): Promise<Body[]> {
  const { coordinates, corners, polygons, bodies } = statements;
  const welders = Array.from(bodies, () => new Welder(0, Float64Array));
  const xyz = coordinates.values;
  for (let polygon = 0, at = 0; polygon < polygons.length / 2; polygon++) {
    if (polygon % POLYGONS_PER_BREATH === 0) await breathe(signal);
    const welder = welders[polygons.values[2 * polygon + 1]];
    const outline: Vec3[] = [];
    for (const end = at + polygons.values[2 * polygon]; at < end; at++) {
      const first = 3 * corners.values[at];
      outline.push([xyz[first], xyz[first + 1], xyz[first + 2]]);
    }
    const filled = outline.length === 3 ? outline : fillOutline(outline).map((corner) => outline[corner]);
    for (const [x, y, z] of filled) welder.addCorner(x, y, z);
  }
  return Array.from(bodies, ([name, body]) => ({ name, faces: [], facets: welders[body].toMesh() }));
}

async function readObj({ name, bytes }: ModelFile, work: WorkOptions): Promise<CadReading> {
  const statements = new Statements(name, asUtf8(bytes));
  const { scanner, leftOut } = statements;
  for (let more = true; more;) {
    await breathe(work.signal);
    more = statements.readTo(scanner.end + BYTES_PER_BREATH);
    work.onProgress?.({
      stage: 'Reading the model',
      fraction: Math.min(1, scanner.end / scanner.text.length),
    });
  }
  const exportSurfaces = 'Export it as STEP, or as an OBJ of polygons.';
  if (statements.polygons.length === 0) {
    if (leftOut.surfaces > 0)
      throw new InputError(
        `${name} has only free-form surfaces, which are not supported in OBJ.`,
        exportSurfaces,
      );
    throw new InputError(
      `${name} has only ${leftOut.curves > 0 ? 'curves or points' : 'points'}, and no faces to cut.`,
      'Make a surface from them and export that. If it should have faces, it is truncated: copy it again.',
    );
  }
  const warnings = [
    leftOut.surfaces > 0 &&
      `Left out ${counted(leftOut.surfaces, 'free-form surface')}, which cannot be read from OBJ. ${exportSurfaces}`,
    leftOut.curves > 0 && `Left out ${counted(leftOut.curves, 'curve or point', 'curves or points')}.`,
    leftOut.unknown > 0 && `Ignored ${counted(leftOut.unknown, 'line')} that OBJ does not define.`,
  ].filter((warning) => warning !== false);
  return { bodies: await bodiesOf(statements, work), failedFaces: leftOut.surfaces, gap: 0, warnings };
}

export const objImporter: Importer = {
  label: 'OBJ',
  help: 'Polygons, in named objects and groups, with no units.',
  recognises: isObj,
  read: readObj,
};
