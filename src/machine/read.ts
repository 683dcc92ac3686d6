import { InputError } from '../base/errors.ts';
import type { Motion, ProgramFile } from './motion.ts';
import { readGcode } from './reader/gcode.ts';
import { isOpenSbp, readOpenSbp } from './reader/opensbp.ts';
import { Recorder } from './reader/recorder.ts';

export const MOST_FILES = 256;
export const MOST_CHARACTERS = 250_000_000;

/**
 * What a program makes the tool do, worked out from its text alone. Each file is G-code or OpenSBP, and
 * starts from a fresh state. What cannot be followed is listed in `problems`; only size is refused.
 */
export function readProgram(files: readonly ProgramFile[]): Motion {
  if (files.length > MOST_FILES) {
    throw new InputError(`The program has ${files.length} files.`, `Check at most ${MOST_FILES} at a time.`);
  }
  const characters = files.reduce((sum, { text }) => sum + text.length, 0);
  if (characters > MOST_CHARACTERS) {
    throw new InputError(
      `The program is ${Math.ceil(characters / 1e6)} MB long, and Burin reads at most ${MOST_CHARACTERS / 1e6} MB.`,
      'Split it into smaller programs.',
    );
  }
  const recorder = new Recorder();
  for (const [index, { text, toolNumber = 0 }] of files.entries()) {
    recorder.startFile(index, toolNumber);
    if (isOpenSbp(text)) readOpenSbp(text, recorder);
    else readGcode(text, recorder);
  }
  return recorder.build();
}
