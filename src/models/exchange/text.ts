import { InputError } from '../../base/errors.ts';
import { isPlainText, narrowText, openingText } from '../encoding.ts';
import type { ModelFile } from '../model.ts';
import { grouped } from '../words.ts';

/** The kernels have 32-bit memory, and need many times a file's size. */
export const MAX_EXCHANGE_BYTES = 200_000_000;

export const COPY_AGAIN = 'Download, copy or export it again.';

/** A binary STL's header can say anything, so the rest must be text too. */
export function startsAsText(bytes: Uint8Array, signature: RegExp): boolean {
  const text = openingText(bytes);
  return isPlainText(text) && signature.test(text);
}

/** The text of a STEP or IGES file, with plain line ends. What is not UTF-8 is taken as Latin-1. */
export function textOf({ name, bytes }: ModelFile): string {
  if (bytes.length > MAX_EXCHANGE_BYTES) {
    const megabytes = (count: number) => `${grouped(Math.ceil(count / 1e6))} MB`;
    throw new InputError(
      `${name} is ${megabytes(bytes.length)}, and the limit for STEP and IGES is ${megabytes(MAX_EXCHANGE_BYTES)}.`,
      'Export only the bodies to be cut.',
    );
  }
  const narrow = narrowText(bytes);
  const text = new TextDecoder().decode(narrow);
  return (text.includes('\ufffd') ? new TextDecoder('latin1').decode(narrow) : text).replace(/\r+\n?/g, '\n');
}

export const asAscii = (text: string): string => text.replace(/[^\n -~]/g, ' ');

export const decimalCommas = (name: string): InputError =>
  new InputError(
    `${name} has decimal commas, which cannot be told from the commas between its numbers.`,
    'Set the exporting computer to use a decimal point, and export it again.',
  );

export const unparsed = (name: string, format: string): InputError =>
  new InputError(`${name} is damaged: it starts as ${format}, but does not follow that format.`, COPY_AGAIN);
