import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { parseCutter } from './cutter.ts';
import { type Tool, toolSchema } from './tool.ts';

export const MAX_LIBRARY = 64;

/** The tools that Burin may choose from. */
export const librarySchema = z
  .array(toolSchema)
  .min(1, { error: 'must hold at least one cutter' })
  .max(MAX_LIBRARY, { error: `must hold at most ${MAX_LIBRARY} cutters` });

/** Reads a list in which each entry is a spec such as `ball:6`, or a tool as in a job file. `name` is for messages. */
export function parseLibrary(entries: readonly unknown[], name: string): Tool[] {
  const tools = entries.map((entry) => {
    const tool = typeof entry === 'string' ? { cutter: entry } : (entry as { cutter?: unknown } | null);
    return typeof tool?.cutter === 'string' ? { ...tool, cutter: parseCutter(tool.cutter) } : tool;
  });
  const parsed = librarySchema.safeParse(tools);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  if (path.length === 0) throw new InputError(`${name} ${message}.`);
  const what = [`Cutter ${Number(path[0]) + 1} of ${name}`, path.slice(1).join('.')]
    .filter(Boolean)
    .join(': ');
  throw new InputError(
    message.startsWith('must ') ? `${what} ${message}.` : `${what} is not valid. ${message}.`,
  );
}

const USUAL_SPECS =
  'flat:3 flat:6 flat:12 flat:20 ball:1 ball:2 ball:3 ball:6 ball:12 ball:20 bull:6:1 bull:12:2 bull:20:3 bull:25.4:3';

/** Common sizes, for someone who has not listed their own. */
export const USUAL_LIBRARY: readonly Tool[] = parseLibrary(USUAL_SPECS.split(' '), 'The usual set');

export const libraryOf = ({ library }: { library?: readonly Tool[] }): readonly Tool[] =>
  library ?? USUAL_LIBRARY;
