// node scripts/test.js [unit|browser|check [arguments for its runner]]
import { ensureDependencies } from './dependencies.js';
import { withLock } from './lock.js';
import { asScript, runNode } from './run.js';
import { ensureBuilt } from './targets.js';

const runTests = (script, args, env) =>
  runNode(script, args, { stdio: 'inherit', env: { NODE_ENV: 'test', ...env } });

const SUITES = {
  async unit(args) {
    await ensureBuilt('node', 'app');
    runTests('node_modules/vitest/vitest.mjs', ['run', ...args]);
  },
  async browser(args) {
    await ensureBuilt('node', 'app');
    const { ensureBrowser } = await import('./browser.js');
    const path = await ensureBrowser();
    console.error(`Testing in ${path}`);
    runTests('node_modules/@playwright/test/cli.js', ['test', ...args], { BURIN_CHROMIUM: path });
  },
  async check(args) {
    await ensureBuilt('node');
    runTests('node_modules/vitest/vitest.mjs', ['run', '--config', 'vitest.check.config.ts', ...args]);
  },
};

await asScript(async () => {
  const [name, ...args] = process.argv.slice(2);
  if (name && !Object.hasOwn(SUITES, name)) {
    throw new Error(`There is no suite "${name}". Use one of ${Object.keys(SUITES).join(', ')}.`);
  }
  await withLock(ensureDependencies);
  for (const suite of name ? [name] : ['unit', 'browser']) await SUITES[suite](args);
});
