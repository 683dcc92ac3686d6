import { InputError } from '../base/errors.ts';
import { brief } from '../base/maths.ts';
import { sizeOf } from '../geometry/box.ts';
import type { Model } from './model.ts';
import { suggestUnits, UNITS, type UnitSuggestion, type Units } from './units.ts';
import { counted } from './words.ts';

type Sized = Pick<Model, 'box' | 'cad'>;

export interface ScaleSuggestion {
  readonly scale: number;
  readonly reason: string;
}

/** Outside these lengths, a model cannot be cut as it is. */
export const MIN_SIZE = 1;
export const MAX_SIZE = 5000;
/** A suggested scale is the power of ten that brings the longest side just under this. */
const HANDY_SIZE = 500;

const sizeAt = ({ box }: Sized, scale: number, digits = 3) =>
  `${sizeOf(box)
    .map((side) => brief(side * scale, digits))
    .join(' × ')} mm`;

/** Other units to offer, unless the file declares its own. */
export const unitSuggestionOf = ({ box, cad }: Sized): UnitSuggestion | undefined =>
  cad?.declaredUnits ? undefined : suggestUnits(sizeOf(box));

/** A scale to offer, when a file's declared units give it an absurd size. */
export function scaleSuggestionOf(model: Sized): ScaleSuggestion | undefined {
  const longest = Math.max(...sizeOf(model.box));
  if (!model.cad?.declaredUnits || (longest >= MIN_SIZE && longest <= MAX_SIZE)) return undefined;
  const scale = Number(`1e${Math.floor(Math.log10(HANDY_SIZE / longest))}`);
  const fault = longest < MIN_SIZE ? 'too small' : 'too large';
  return {
    scale,
    reason: `As its file declares it, this model is ${sizeAt(model, 1)}, which is ${fault} to cut. At a scale of ${scale} it is ${sizeAt(model, scale)}.`,
  };
}

export const failedFacesWarning = (count: number): string =>
  `${counted(count, 'face')} of the model could not be read or meshed. The part is wrong there, and the cutter may drop into the hole or leave material. Repair the model in its CAD program, and export it again.`;

/** What was opened, in plain sentences. `model.warnings` say what was odd or was repaired. */
export function importSummary(model: Omit<Model, 'mesh'>): string[] {
  const { format, cad, patches, faces, bodies, openEdges } = model;
  const content = cad?.faces.length
    ? counted(faces, 'exact face') + (cad.facets ? ' and some plain triangles' : '')
    : patches
      ? counted(faces, 'exact patch', 'exact patches')
      : counted(faces, 'triangle');
  const declared = cad?.declaredUnits;
  const units =
    Object.entries(UNITS)
      .find(([key]) => key === declared)?.[1]
      .label.toLowerCase() ?? declared;
  return [
    `${format ? `${format}: ` : ''}${content} in ${counted(bodies, 'body', 'bodies')}.`,
    units
      ? `It is ${sizeAt(model, 1, 4)}, drawn in ${units}.`
      : `It declares no units. In millimetres it is ${sizeAt(model, 1, 4)}.`,
    openEdges > 0 ? `It has ${counted(openEdges, 'open edge')}.` : 'It is closed.',
    ...(cad?.failedFaces ? [`${counted(cad.failedFaces, 'face')} could not be read or meshed.`] : []),
    ...(cad && cad.gap > 0 ? [`Its faces meet to within ${brief(Math.max(cad.gap, 0.0001), 2)} mm.`] : []),
  ];
}

/** The units still to be applied. A file that declares its own is converted as it is read, and never twice. */
export function unitsLeftFor({ cad }: Model, units: Units): Units {
  const declared = cad?.declaredUnits ?? 'mm';
  if (declared === 'mm' || units === 'mm') return units;
  if (units === declared) return 'mm';
  throw new InputError(
    `The file declares its units as "${declared}", not "${units}".`,
    'Leave the units out, and use a scale if its size is wrong.',
  );
}
