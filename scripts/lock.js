import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT } from './run.js';

const LOCK = join(ROOT, 'dist', '.lock');
const POLL_MS = 100;
/** After this long, the holder's process number more likely belongs to something else. */
const LONGEST_HOLD_MS = 10 * 60_000;
/** A lock is empty only for the moment between making it and writing to it. */
const LONGEST_EMPTY_MS = 2000;

function isAbandoned() {
  try {
    const holder = Number(readFileSync(LOCK, 'utf8'));
    if (holder) process.kill(holder, 0);
    return Date.now() - statSync(LOCK).mtimeMs > (holder ? LONGEST_HOLD_MS : LONGEST_EMPTY_MS);
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

function tryToLock() {
  try {
    writeFileSync(LOCK, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if (error.code !== 'EEXIST') throw error;
    if (isAbandoned()) rmSync(LOCK, { force: true });
    return false;
  }
}

/** Lets one process at a time install or build in this checkout. */
export async function withLock(work) {
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  while (!tryToLock()) await setTimeout(POLL_MS);
  try {
    return await work();
  } finally {
    rmSync(LOCK, { force: true });
  }
}
