import { join, relative } from 'node:path';
import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const ENGINE_TEST = /\/src\/(geometry|tooling|contact|models|toolpath|machine|simulate|job)\/.*\.test\.ts$/;
const BUNDLES = join(import.meta.dirname, 'node_modules/.cache/engine-tests');

/**
 * Vitest reaches every import through a getter, which slows the kernels several times. A bundle avoids that, and
 * one under node_modules is run by Node as it stands, which also spares Vitest from rewriting it.
 */
const bundleEngineTests: Plugin = {
  name: 'bundle-engine-tests',
  enforce: 'pre',
  async load(id) {
    if (!ENGINE_TEST.test(id)) return undefined;
    const outfile = join(BUNDLES, relative(import.meta.dirname, id).replace(/\.ts$/, '.mjs'));
    const { metafile } = await build({
      entryPoints: [id],
      outfile,
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      minifySyntax: true,
      sourcemap: 'linked',
      sourcesContent: false,
      metafile: true,
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(input);
    return `import ${JSON.stringify(outfile)};`;
  },
};

export default defineConfig({
  plugins: [bundleEngineTests],
  test: {
    include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 240_000,
    hookTimeout: 240_000,
    maxWorkers: '100%',
  },
});
