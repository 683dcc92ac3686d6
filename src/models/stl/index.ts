import { isPlainText, openingText } from '../encoding.ts';
import type { Importer } from '../model.ts';
import { otherFormatOf } from '../other-formats.ts';
import { hasDeclaredLength, readBinaryStl, resemblesBinaryStl } from './binary.ts';
import { readTextStl, resemblesTextStl } from './text.ts';

/** The surest evidence comes first: a binary header is free text, and often starts with "solid". */
function kindOf(bytes: Uint8Array): 'binary' | 'text' | undefined {
  if (hasDeclaredLength(bytes)) return 'binary';
  if (otherFormatOf(bytes)) return undefined;
  if (resemblesTextStl(bytes)) return 'text';
  return !isPlainText(openingText(bytes)) && resemblesBinaryStl(bytes) ? 'binary' : undefined;
}

export const stlImporter: Importer = {
  label: 'STL',
  help: 'Triangles, as binary or text, with no units.',
  recognises: (bytes) => kindOf(bytes) !== undefined,
  read: (file, work) => (kindOf(file.bytes) === 'text' ? readTextStl : readBinaryStl)(file, work),
};
