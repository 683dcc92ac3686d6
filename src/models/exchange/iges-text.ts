import { InputError } from '../../base/errors.ts';
import type { Manifest } from '../brep/bodies.ts';
import type { ModelFile } from '../model.ts';
import { asAscii, COPY_AGAIN, decimalCommas, textOf } from './text.ts';

const COLUMNS = 80;
/** Every record ends with its section's letter and its number. */
const RECORD_END = /[SGDPT][ \d]{6}\d$/i;
/** By the flag in the global section. Flag 3 leaves it to the name that follows. */
const UNITS_BY_FLAG = [
  undefined,
  'in',
  'mm',
  undefined,
  'ft',
  'miles',
  'm',
  'km',
  'mils',
  'microns',
  'cm',
  'microinches',
];
/** Bounded surfaces, trimmed surfaces, and faces of solids. */
const FACE_TYPES = [143, 144, 510];

/** Columns are counted from the right, since blanks at the left get lost or added. */
function recordOf(line: string): string {
  // An exporter may have counted an accented letter as its two bytes.
  const widened = line.replace(/[^\0-~]/gu, (letter) => ' '.repeat(new TextEncoder().encode(letter).length));
  const fitted = line.length < COLUMNS && widened.length === COLUMNS ? widened : line;
  return asAscii(fitted).toUpperCase().slice(-COLUMNS).padStart(COLUMNS);
}

/** The global section's fields. A string is its length, an H, then its characters. */
function fieldsOf(global: string): string[] {
  const separator = /^\s*1H(.)/.exec(global)?.[1] ?? ',';
  const fields = [];
  for (let at = 0; at < global.length;) {
    const [prefix = '', length = 0] = /^\s*(\d+)H/.exec(global.slice(at)) ?? [];
    const end = global.indexOf(separator, at + prefix.length + Number(length));
    if (end < 0) break;
    fields.push(global.slice(at + prefix.length, end).trim());
    at = end + 1;
  }
  return fields;
}

/** Checks an IGES file, and gives it in the one form that the kernel is sure to read. */
export function prepareIges(file: ModelFile): { text: string; manifest: Manifest } {
  const whole = textOf(file);
  const lines = whole.trim().includes('\n') ? whole.split('\n') : (whole.match(/.{80}/g) ?? []);
  const records = lines
    .map((line) => line.trimEnd())
    .filter((line) => RECORD_END.test(line))
    .map(recordOf);
  const section = (letter: string) => records.filter((record) => record[72] === letter);
  const [last] = section('T');
  if (!last) throw new InputError(`${file.name} is truncated: it stops before its last record.`, COPY_AGAIN);
  for (const letter of 'DP') {
    const missing = Number(section(letter).at(-1)?.slice(73) ?? 0) > section(letter).length;
    if (missing) throw new InputError(`${file.name} is damaged: some of its lines are missing.`, COPY_AGAIN);
  }

  const fields = fieldsOf(
    section('G')
      .map((record) => record.slice(0, 72))
      .join(''),
  );
  const hasPoints = section('P').some((record) => record.includes('.')) || fields[12]?.includes('.');
  if (!hasPoints && section('P').some((record) => /\d,\d/.test(record))) throw decimalCommas(file.name);

  const entries = section('D').filter((_, i) => i % 2 === 0);
  const types = entries.map((record) => Number(record.slice(0, 8)));
  return {
    text: `${records.join('\n')}\n`,
    manifest: {
      declaredUnits: UNITS_BY_FLAG[Number(fields[13] || 1)] ?? fields[14]?.toLowerCase(),
      faces: types.filter((type) => FACE_TYPES.includes(type)).length,
      // Only a solid says that it is closed.
      isClosed: types.includes(186),
    },
  };
}
