import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { npmInstall, readJson, ROOT } from './run.js';

function isInstalled() {
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync(join(ROOT, 'node_modules/.package-lock.json'))) return false;
  const { packages } = readJson(ROOT, 'package-lock.json');
  return Object.keys(readJson(ROOT, 'package.json').devDependencies).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = join(ROOT, folder, 'package.json');
    return existsSync(manifest) && readJson(manifest).version === packages[folder]?.version;
  });
}

/** Installs the locked dependencies unless they are there. Call it while holding the lock. */
export function ensureDependencies() {
  if (isInstalled()) return;
  console.error('Installing dependencies...');
  npmInstall(ROOT);
}
