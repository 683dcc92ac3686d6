import { z } from 'zod';
import { parseCutter } from './cutter.ts';
import { type Tool, toolSchema } from './tool.ts';

export const MAX_LIBRARY = 64;

/** The tools that Burin may choose from. */
export const librarySchema = z
  .array(toolSchema)
  .min(1, { error: 'must hold at least one cutter' })
  .max(MAX_LIBRARY, { error: `must hold at most ${MAX_LIBRARY} cutters` });

const USUAL_SPECS =
  'flat:3 flat:6 flat:12 flat:20 ball:1 ball:2 ball:3 ball:6 ball:12 ball:20 bull:6:1 bull:12:2 bull:20:3 bull:25.4:3';

/** Common sizes, for someone who has not listed their own. */
export const USUAL_LIBRARY: readonly Tool[] = USUAL_SPECS.split(' ').map((spec) => ({
  cutter: parseCutter(spec),
}));

export const libraryOf = ({ library }: { library?: readonly Tool[] }): readonly Tool[] =>
  library ?? USUAL_LIBRARY;
