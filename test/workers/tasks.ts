import { threadId } from 'node:worker_threads';
import { InputError } from '../../src/base/errors.ts';
import { defineTask } from '../../src/base/work.ts';

/** Counters in shared memory, by which a test and its workers see what the others have done. */
export const newCounters = (count = 1) => new Int32Array(new SharedArrayBuffer(4 * count));

export const scale = defineTask('scale', ({ table }, input) => ({ value: table.factor * input, threadId }));

/** Input 0 waits until the test opens the gate. */
export const firstIsLast = defineTask('first-is-last', ({ gate }, input) => {
  if (input === 0) Atomics.wait(gate, 0, 0);
  return input;
});

export const hang = defineTask('hang', ({ started }) => {
  Atomics.add(started, 0, 1);
  for (;;);
});

export const refuseThree = defineTask('refuse-three', (_, input) => {
  if (input === 3) throw new InputError('Three will not do.');
  return input;
});

/** Ends its own thread at input 3, the first `times` times that it meets it. */
export const crashAtThree = defineTask('crash-at-three', ({ attempts, times }, input) => {
  if (input === 3 && Atomics.add(attempts, 0, 1) < times) process.exit(70);
  return input;
});

export const TEST_TASKS = [scale, firstIsLast, hang, refuseThree, crashAtThree];
