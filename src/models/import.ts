import { InputError } from '../base/errors.ts';
import type { WorkOptions } from '../base/work.ts';
import { boxOf } from '../geometry/box.ts';
import { triangleCount } from '../geometry/mesh.ts';
import { hasArea } from './area.ts';
import { cadModel } from './bodies/model.ts';
import { openingText } from './encoding.ts';
import { igesImporter } from './exchange/iges.ts';
import { stepImporter } from './exchange/step.ts';
import { checkFileSize } from './limits.ts';
import type { Importer, Model, ModelFile } from './model.ts';
import { objImporter } from './obj/index.ts';
import { EXPORT_AS_MODEL, otherFormatOf } from './other-formats.ts';
import { repairMesh } from './repair/index.ts';
import { rhinoImporter } from './rhino/index.ts';
import { hasDeclaredLength } from './stl/binary.ts';
import { stlImporter } from './stl/index.ts';
import { HEADER_BYTES } from './stl/layout.ts';
import { geomdlImporter } from './surface/geomdl.ts';
import { surfaceModel } from './surface/model.ts';
import { threeMfImporter } from './threemf/index.ts';
import { counted } from './words.ts';

export { checkFileSize, MAX_FILE_BYTES, MAX_TRIANGLES } from './limits.ts';
export type { Model } from './model.ts';

export const IMPORTERS = {
  step: stepImporter,
  iges: igesImporter,
  rhino: rhinoImporter,
  '3mf': threeMfImporter,
  obj: objImporter,
  stl: stlImporter,
  geomdl: geomdlImporter,
} satisfies Record<string, Importer>;

const LABELS = Object.values(IMPORTERS).map(({ label }) => label);
const FORMATS = `${LABELS.slice(0, -1).join(', ')} and ${LABELS.at(-1)}`;

const EXPORT_A_SURFACE = 'Export it again, with the solid or surface selected.';

/** Opens a model file. `name` is only for messages: the format is told from the content. */
export async function importModel(name: string, bytes: Uint8Array, work: WorkOptions = {}): Promise<Model> {
  checkFileSize(name, bytes.length);
  // The header of a binary STL is free text, and may look like any other format.
  const importer = hasDeclaredLength(bytes)
    ? stlImporter
    : Object.values(IMPORTERS).find(({ recognises }) => recognises(bytes));
  if (!importer) throw unreadable({ name, bytes });

  const model = await modelOf(name, await importer.read({ name, bytes }, work), work);
  return { ...model, format: importer.label };
}

async function modelOf(
  name: string,
  reading: Awaited<ReturnType<Importer['read']>>,
  work: WorkOptions,
): Promise<Model> {
  if ('bodies' in reading) return cadModel(name, reading, work);
  if ('patches' in reading) return surfaceModel(name, reading.patches, reading.warnings);
  const { mesh, faces, warnings, errorIfOpen } = reading;
  if (triangleCount(mesh) === 0) throw new InputError(`${name} has no triangles.`, EXPORT_A_SURFACE);
  const box = boxOf(mesh.positions);
  if (!hasArea(mesh, box)) {
    const cause = `${name} has no surface: every triangle in it is a point or a line, with no area.`;
    throw errorIfOpen ?? new InputError(cause, EXPORT_A_SURFACE);
  }

  const survey = await repairMesh(mesh, box, work);
  if (errorIfOpen && survey.openEdges > 0) throw errorIfOpen;
  return { mesh, box, faces, ...survey, warnings: [...warnings, ...survey.warnings] };
}

function unreadable({ name, bytes }: ModelFile): InputError {
  const other = otherFormatOf(bytes);
  if (other)
    return new InputError(`${name} is ${other.description}, and Burin opens only ${FORMATS}.`, other.remedy);
  const copyAgain = 'Download, copy or export it again.';
  if (/^[\s\0]*$/.test(openingText(bytes))) return new InputError(`${name} is empty.`, copyAgain);
  if (bytes.length < HEADER_BYTES) {
    const cause = `${name} is truncated, or is not a model: it is only ${counted(bytes.length, 'byte')} long.`;
    return new InputError(cause, copyAgain);
  }
  return new InputError(
    `${name} is not a model that Burin opens (${FORMATS}), or is too damaged to recognise.`,
    EXPORT_AS_MODEL,
  );
}
