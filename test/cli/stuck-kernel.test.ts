import { expect, test } from 'vitest';
import { ROOT, start } from './burin.ts';

const STUCK = `
  import { writeSync } from 'node:fs';
  import { withWork } from './src/cli/work.ts';
  import { nodeKernels } from './src/workers/node-kernels.ts';
  await withWork(1, () => nodeKernels.around(async () => {
    writeSync(1, 'stuck');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100_000);
    writeSync(1, ' to the end');
  }));`;

test('Ctrl-C ends the command while a kernel holds the thread', async () => {
  const command = start(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', STUCK], {
    cwd: ROOT,
  });
  await command.until('stdout', /stuck/);
  command.child.kill('SIGINT');
  expect((await command.ended).stdout).toBe('stuck');
  expect(command.child.signalCode).toBe('SIGINT');
});
