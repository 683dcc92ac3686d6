#!/usr/bin/env node
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const at = (path) => new URL(`../${path}`, import.meta.url);

/** A checkout builds what is missing or stale. An installed package comes built, and has no scripts. */
async function ensureBuilt(target) {
  if (existsSync(at('scripts/targets.js'))) await (await import('../scripts/targets.js')).ensureBuilt(target);
}

try {
  await ensureBuilt('node');
  const { main } = await import('../dist/node/main.js');
  process.exitCode = await main(process.argv.slice(2), {
    version: JSON.parse(readFileSync(at('package.json'), 'utf8')).version,
    async appFolder() {
      await ensureBuilt('app');
      return fileURLToPath(at('dist/app'));
    },
  });
} catch (error) {
  console.error(`burin: Cannot start: ${error.message}`);
  process.exitCode = 1;
}
