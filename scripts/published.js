// node scripts/published.js [--write]
import { ensureDependencies } from './dependencies.js';
import { withLock } from './lock.js';
import { asScript, runNode } from './run.js';

await asScript(async () => {
  await withLock(ensureDependencies);
  runNode('node_modules/tsx/dist/cli.mjs', ['test/published/main.ts', ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
});
