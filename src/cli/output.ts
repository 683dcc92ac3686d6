import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../base/errors.ts';
import { reasonOf, STANDARD_STREAM } from './paths.ts';
import { print } from './terminal.ts';

export interface Output {
  readonly path: string;
  readonly data: string | Uint8Array;
}

const statOf = (path: string) => fs.statSync(path, { throwIfNoEntry: false, bigint: true });

/** Devices and pipes, such as /dev/null, are written into. They must never be replaced. */
const isStream = (path: string): boolean => statOf(path)?.isFile() === false;

/** Where the data ends up, once links are followed. */
const targetOf = (path: string): string =>
  statOf(path) ? fs.realpathSync(path) : join(fs.realpathSync(dirname(path)), basename(path));

const draftBeside = (target: string): string => join(dirname(target), `.burin-${randomUUID()}.tmp`);

/** The same for every name of one file. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.ino ? `${stats.dev}:${stats.ino}` : targetOf(path);
}

function writing<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}

function tryOut(path: string): void {
  const stats = statOf(path);
  if (stats?.isDirectory() || /[\\/]$/.test(path)) throw new Error('it is a folder');
  if (stats) fs.accessSync(path, fs.constants.W_OK);
  if (isStream(path)) return;
  // Permissions do not tell the whole story on network and read-only disks.
  const draft = draftBeside(targetOf(path));
  fs.writeFileSync(draft, '');
  fs.rmSync(draft);
}

/** Refuses paths that cannot be written, or that would overwrite an input or each other. */
export function checkOutputs(outputs: readonly (string | undefined)[], inputs: readonly string[]): void {
  const read = new Set(inputs.filter((path) => fs.existsSync(path)).map(identityOf));
  const written = new Set<string>();
  for (const path of outputs) {
    if (path === undefined) continue;
    if (path !== STANDARD_STREAM) {
      writing(path, () => tryOut(path));
      if (isStream(path)) continue;
    }
    const identity = path === STANDARD_STREAM ? path : identityOf(path);
    if (read.has(identity)) {
      throw new InputError(
        `Writing ${path} would overwrite a file that is being read.`,
        'Choose another name.',
      );
    }
    if (written.has(identity)) {
      throw new InputError(`Two outputs would both be written to ${path}.`, 'Give each its own name.');
    }
    written.add(identity);
  }
}

/** Writes every file beside its place before it moves any in, so a full disk leaves the old ones whole. */
export async function writeOutputs(outputs: readonly Output[]): Promise<void> {
  // A Ctrl-C pressed during the last long step is heard only after a whole turn of the event loop.
  await setImmediate();
  await setImmediate();
  const drafts: { path: string; target: string; draft: string }[] = [];
  try {
    for (const { path, data } of outputs.filter(({ path }) => path !== STANDARD_STREAM)) {
      writing(path, () => {
        if (isStream(path)) return fs.writeFileSync(path, data);
        const target = targetOf(path);
        const draft = draftBeside(target);
        drafts.push({ path, target, draft });
        fs.writeFileSync(draft, data, { mode: Number(statOf(target)?.mode ?? 0o666), flush: true });
      });
    }
    for (const { path, target, draft } of drafts) writing(path, () => fs.renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) fs.rmSync(draft, { force: true });
  }
  for (const { path, data } of outputs) if (path === STANDARD_STREAM) await print(data);
}
