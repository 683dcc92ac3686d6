// Scripts in this folder run before anything is installed, so they import only Node's own modules at first.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

/** Standard output is kept for data, so helpers write to standard error. */
const TO_STANDARD_ERROR = ['ignore', 2, 2];

function run(name, command, args, options) {
  const { status, signal, error } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: TO_STANDARD_ERROR,
    ...options,
  });
  if (status !== 0) throw new Error(`${name} failed (${error?.message ?? signal ?? `status ${status}`}).`);
}

/** Runs a script with this Node. `env` adds to the environment. */
export function runNode(script, args, { env, ...options } = {}) {
  run([script, ...args].join(' '), process.execPath, [join(ROOT, script), ...args], {
    env: { ...process.env, ...env },
    ...options,
  });
}

/** Settings of an npm that is running us, such as `npm pack --dry-run`, which must not steer our own. */
const OUTER_SETTINGS =
  /^npm_config_(global|location|prefix|local_prefix|dry_run|omit|only|production|json|package_lock.*|allow_scripts)$/i;

/** Installs into a folder's node_modules. Nothing that we use needs its install script. */
export function npmInstall(folder, packages = []) {
  const args = ['install', '--include=dev', '--include=optional', '--no-save', '--ignore-scripts'];
  args.push('--global=false', '--no-audit', '--no-fund', '--loglevel=error', ...packages);
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_SETTINGS.test(name)));
  const npm = process.env.npm_execpath ?? '';
  if (basename(npm) === 'npm-cli.js')
    run('npm install', process.execPath, [npm, ...args], { cwd: folder, env });
  else run('npm install', 'npm', args, { cwd: folder, env, shell: process.platform === 'win32' });
}

/** Runs a script's work, and ends with a plain message if it fails. */
export async function asScript(work) {
  try {
    await work();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
