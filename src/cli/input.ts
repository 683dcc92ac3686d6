import { isUtf8 } from 'node:buffer';
import { readFile, stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { InputError } from '../base/errors.ts';
import { narrowText } from '../models/encoding.ts';
import { checkFileSize } from '../models/limits.ts';
import { reasonOf, STANDARD_STREAM } from './paths.ts';

/** Engines cannot hold a much longer string. */
const MAX_TEXT_BYTES = 500_000_000;

export const nameOf = (path: string): string => (path === STANDARD_STREAM ? 'standard input' : path);

/** `checkSize` refuses a file that is too large before any of it is read. */
export async function readBytes(path: string, checkSize = checkFileSize): Promise<Uint8Array> {
  try {
    if (path === STANDARD_STREAM) return await buffer(process.stdin);
    checkSize(path, (await stat(path)).size);
    return await readFile(path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`Cannot read ${nameOf(path)}: ${reasonOf(error)}.`);
  }
}

function checkTextSize(name: string, byteLength: number): void {
  if (byteLength <= MAX_TEXT_BYTES) return;
  throw new InputError(`${name} is over the limit of ${MAX_TEXT_BYTES / 1e6} MB.`, 'Split it into parts.');
}

/** Reads UTF-8, UTF-16, UTF-32 or a code page. Only the ASCII in it is sure to be right. */
export async function readText(path: string): Promise<string> {
  const bytes = narrowText(await readBytes(path, checkTextSize));
  checkTextSize(nameOf(path), bytes.length);
  const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(
    isUtf8(bytes) ? 'utf8' : 'latin1',
  );
  if (!/\S/.test(text)) throw new InputError(`There is nothing in ${nameOf(path)}: it is empty.`);
  // Tape programs may start and end with a run of zeros, but only binary data has them in between.
  if (/[^\0]\0+[^\0\s]/.test(text.slice(0, 4096))) {
    throw new InputError(`Cannot read ${nameOf(path)}: it is not a text file.`);
  }
  return text;
}
