import { InputError } from '../base/errors.ts';
import { grouped } from './words.ts';

export const MAX_TRIANGLES = 5_000_000;

/** Room for a text STL of MAX_TRIANGLES, and below the 2 GiB that browsers and Node read in one piece. */
export const MAX_FILE_BYTES = 1_500_000_000;

/** A kilometre in microns. Anything larger is damage, not a part. */
export const MAX_COORDINATE = 1e9;

const REDUCE = 'Export it with a coarser mesh, or reduce it in a mesh editor.';

/** Refuses a file that is too large, so that callers need not read it first. */
export function checkFileSize(name: string, byteLength: number): void {
  if (byteLength <= MAX_FILE_BYTES) return;
  const megabytes = (bytes: number) => `${grouped(Math.ceil(bytes / 1e6))} MB`;
  throw new InputError(
    `${name} is ${megabytes(byteLength)}, and the limit is ${megabytes(MAX_FILE_BYTES)}.`,
    `Save it as binary STL, which is a fifth the size of text. Otherwise ${REDUCE.toLowerCase()}`,
  );
}

/** `claim` completes "NAME …", as in "has 6,000,000 triangles". */
export const tooManyTriangles = (name: string, claim: string): InputError =>
  new InputError(`${name} ${claim}, and the limit is ${grouped(MAX_TRIANGLES)} triangles.`, REDUCE);

/** False for NaN too. */
export const isUsableCoordinate = (value: number): boolean => Math.abs(value) <= MAX_COORDINATE;

/** `place` names a line or a triangle. */
export function unusableCoordinate(name: string, place: string, value: number): InputError {
  const fault = Number.isNaN(value)
    ? 'is not a number (NaN)'
    : Number.isFinite(value)
      ? `is ${value.toExponential(2)}, far too large for any part`
      : 'is infinite';
  return new InputError(
    `${name} is damaged: a coordinate ${place} ${fault}.`,
    'Export it again, or repair it in a mesh editor.',
  );
}
