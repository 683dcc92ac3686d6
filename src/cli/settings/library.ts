import { readFileSync, statSync } from 'node:fs';
import { InputError } from '../../base/errors.ts';
import { narrowText } from '../../models/encoding.ts';
import { CUTTER_SHAPES } from '../../tooling/cutter.ts';
import { parseLibrary } from '../../tooling/library.ts';
import type { Tool } from '../../tooling/tool.ts';
import type { Flag } from '../flags.ts';
import { reasonOf } from '../paths.ts';

const MAX_BYTES = 1_000_000;
const FORM = 'Write a JSON list of specs or tools, such as ["ball:6", "flat:12"].';

const isList = (text: string): boolean =>
  !/\.json$/i.test(text) &&
  (Object.hasOwn(CUTTER_SHAPES, text.toLowerCase()) || /^\s*[a-z]{2,}:/i.test(text));

function readList(path: string): unknown {
  let bytes: Uint8Array | undefined;
  try {
    if (statSync(path).size <= MAX_BYTES) bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(
      `Cannot read the library ${path}: ${reasonOf(error)}.`,
      'Give a JSON file, or specs such as ball:6,flat:12.',
    );
  }
  if (!bytes) throw new InputError(`The library ${path} is over the limit of ${MAX_BYTES / 1e6} MB.`, FORM);
  try {
    return JSON.parse(new TextDecoder().decode(narrowText(bytes)));
  } catch {
    throw new InputError(`The library ${path} is not JSON.`, FORM);
  }
}

export const libraryFlag: Flag<Tool[]> = {
  value: 'SPEC,SPEC...|FILE.json',
  help: 'The cutters that Burin may choose from. Default: a set of common sizes.',
  // A comma before a digit is a decimal comma.
  read(text, name) {
    if (isList(text)) return parseLibrary(text.split(/,(?!\d)/), name);
    const list = readList(text);
    if (!Array.isArray(list)) throw new InputError(`The library ${text} is not a list of cutters.`, FORM);
    return parseLibrary(list, text);
  },
};
