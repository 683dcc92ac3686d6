import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const LAUNCHER = join(ROOT, 'bin/burin.js');

/** Starts a program that is stopped, at the latest, when the test ends. */
export function start(command, args, { input, ...options } = {}) {
  const child = spawn(command, args, options);
  const heard = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (heard[name] += text));
  child.stdin.end(input);
  onTestFinished(() => void child.kill());
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...heard }));

  /** Waits until a stream has shown a pattern, and gives the match. */
  async function until(name, pattern) {
    while (!pattern.test(heard[name])) {
      const result = await Promise.race([once(child[name], 'data'), ended]);
      if ('status' in result) throw new Error(`It ended without showing ${pattern}: ${result.stderr}`);
    }
    return pattern.exec(heard[name])[0];
  }
  return { child, ended, until };
}

/** Starts the built command. Arguments given as one string are split at its spaces. */
export const startBurin = (args, options) =>
  start(
    process.execPath,
    [LAUNCHER, ...(Array.isArray(args) ? args : args.split(' ').filter(Boolean))],
    options,
  );

export const burin = (args, options) => startBurin(args, options).ended;

/** A temporary folder that holds these files, and in which commands run. */
export function folderWith(files = {}) {
  const cwd = fs.mkdtempSync(join(tmpdir(), 'burin-'));
  onTestFinished(() => fs.rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  function write(name, content) {
    fs.mkdirSync(dirname(path(name)), { recursive: true });
    fs.writeFileSync(path(name), content);
  }
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => fs.readFileSync(path(name), 'utf8');
  return {
    cwd,
    path,
    write,
    read,
    json: (name) => JSON.parse(read(name)),
    list: () => fs.readdirSync(cwd).sort(),
    burin: (args, options) => burin(args, { cwd, ...options }),
  };
}

/** The rows of a plain CSV table, under its header, as numbers. */
export const tableOf = (text) =>
  text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((row) => row.split(',').map(Number));
