import { InputError } from '../base/errors.ts';
import type { WorkOptions } from '../base/work.ts';
import { boxOf, sizeOf, type Vec3 } from '../geometry/box.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { isJobFile } from '../job/file.ts';
import { importModel, type Model } from '../models/import.ts';
import { type Placement, placeMesh } from '../models/placement.ts';
import { scaleSuggestionOf, unitsLeftFor, unitSuggestionOf } from '../models/summary.ts';
import { coarsenessWarnings, flawWarnings, placeFinely } from '../models/surface/model.ts';
import { DEFAULT_TOLERANCE, meshErrorOf } from '../toolpath/tolerance.ts';
import { nameOf, readBytes } from './input.ts';
import type { PlacementValues } from './settings/flags.ts';

export async function openModel(path: string, work: WorkOptions): Promise<Model> {
  const bytes = await readBytes(path);
  if (isJobFile(bytes)) {
    throw new InputError(
      `This command takes a model, and ${nameOf(path)} holds JSON that is not a NURBS-Python surface, as a job file does.`,
      'To get the model of a job, run "burin cut" on it with --export-model.',
    );
  }
  return importModel(nameOf(path), bytes, work);
}

/** The flags, less a `--units` that only repeats what the file declares. */
export const flagsFor = <Flags extends PlacementValues>(model: Model, flags: Flags): Flags =>
  flags.units ? { ...flags, units: unitsLeftFor(model, flags.units) } : flags;

/** The model in millimetres, with exact surfaces followed as closely as a job follows them by default. */
export function fineMeshOf(model: Model, placement: Placement): { mesh: Mesh; warnings: string[] } {
  const maxError = meshErrorOf(DEFAULT_TOLERANCE);
  const mesh = placeFinely(model, placement, maxError);
  return {
    mesh,
    warnings: [
      ...flawWarnings(model, mesh, placement, DEFAULT_TOLERANCE),
      ...coarsenessWarnings(mesh, maxError),
    ],
  };
}

/** The size in millimetres. */
export const placedSize = (model: Model, placement: Placement): Vec3 =>
  sizeOf(boxOf(placeMesh(model.mesh, placement).positions));

/** What was odd about a model. Its size is doubted only while nobody has said what it should be. */
export function warningsOf(model: Model, { units, scale }: PlacementValues): string[] {
  if (units !== undefined || scale !== undefined) return model.warnings;
  const rescale = scaleSuggestionOf(model);
  if (rescale) return [...model.warnings, `${rescale.reason} For that, add --scale ${rescale.scale}.`];
  const suggestion = unitSuggestionOf(model);
  if (!suggestion) return model.warnings;
  return [...model.warnings, `${suggestion.reason} If so, add --units ${suggestion.units}.`];
}
