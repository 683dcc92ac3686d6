import { parseCutter } from '../../tooling/cutter.ts';
import { librarySchema } from '../../tooling/library.ts';
import type { Tool } from '../../tooling/tool.ts';
import { type Flag, validated } from '../flags.ts';

export const libraryFlag: Flag<Tool[]> = {
  value: 'SPEC,SPEC...',
  help: 'The cutters that Burin may choose from. Default: a set of common sizes.',
  read: (text, name) =>
    validated(
      librarySchema,
      text.split(',').map((spec) => ({ cutter: parseCutter(spec) })),
      name,
      text,
    ),
};
