import { build } from 'esbuild';
import { defineConfig, type Plugin } from 'vitest/config';

const ENGINE_TEST = /\/src\/(geometry|tooling|contact|models|toolpath|machine|simulate|job)\/.*\.test\.ts$/;

/** Vitest reaches every import through a getter, which slows the kernels several times. Bundling avoids that. */
const bundleEngineTests: Plugin = {
  name: 'bundle-engine-tests',
  enforce: 'pre',
  async load(id) {
    if (!ENGINE_TEST.test(id)) return undefined;
    const { outputFiles, metafile } = await build({
      entryPoints: [id],
      outfile: id.replace(/\.ts$/, '.js'),
      bundle: true,
      packages: 'external',
      format: 'esm',
      platform: 'node',
      minifySyntax: true,
      sourcemap: 'external',
      metafile: true,
      write: false,
    });
    for (const input of Object.keys(metafile.inputs)) this.addWatchFile(input);
    const [map, code] = outputFiles.map(({ text }) => text);
    return { code, map };
  },
};

export default defineConfig({
  plugins: [bundleEngineTests],
  test: {
    include: ['src/**/*.test.{ts,tsx}', 'test/**/*.test.ts'],
    setupFiles: ['test/setup.ts'],
    testTimeout: 240_000,
    maxWorkers: '100%',
  },
});
