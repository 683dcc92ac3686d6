import { expect, onTestFinished, test, vi } from 'vitest';
import {
  crashAtThree,
  firstIsLast,
  hang,
  newCounters,
  refuseThree,
  scale,
} from '../../test/workers/tasks.ts';
import { isCancelled, isInputError } from '../base/errors.ts';
import { spawnThread } from './node-pool.ts';
import { Pool } from './pool.ts';

const WORKER = new URL('../../test/workers/worker.js', import.meta.url);
const INPUTS = [0, 1, 2, 3, 4, 5, 6, 7];
const DOUBLE = { table: { factor: 2 } };

/** A pool of real threads, and a spy on the messages sent to each. */
function poolOf(size, script = WORKER) {
  const threads = [];
  const pool = new Pool((onCrash) => {
    const worker = spawnThread(script)(onCrash);
    threads.push(vi.spyOn(worker.endpoint, 'postMessage'));
    return worker;
  }, size);
  onTestFinished(() => pool.dispose());
  return { pool, threads };
}

async function expectToWork(pool) {
  const outputs = await pool.map(scale, DOUBLE, INPUTS);
  expect(outputs.map(({ value }) => value)).toEqual([0, 2, 4, 6, 8, 10, 12, 14]);
}

const untilStarted = (started, count) =>
  vi.waitFor(() => expect(Atomics.load(started, 0)).toBe(count), { timeout: 60_000 });

test("outputs keep the inputs' order, whatever order they arrive in", async () => {
  const gate = newCounters();
  const arrivals = [];
  const outputs = await poolOf(2).pool.map(firstIsLast, { gate }, [0, 1, 2], {
    onResult(_, index) {
      arrivals.push(index);
      Atomics.store(gate, 0, 1);
      Atomics.notify(gate, 0);
    },
  });
  expect(arrivals[0]).toBe(1);
  expect(arrivals.toSorted()).toEqual([0, 1, 2]);
  expect(outputs).toEqual([0, 1, 2]);
});

test('workers start when needed or warmed, and all take a share', async () => {
  const { pool, threads } = poolOf(3);
  expect(await pool.map(scale, DOUBLE, [])).toEqual([]);
  expect(threads).toHaveLength(0);
  pool.warm();
  expect(threads).toHaveLength(3);
  const outputs = await pool.map(scale, DOUBLE, INPUTS);
  expect(new Set(outputs.map(({ threadId }) => threadId)).size).toBe(3);
  expect(threads).toHaveLength(3);
});

test('a shared value reaches each worker once, and again only when it changes', async () => {
  const { pool, threads } = poolOf(2);
  const copiesSent = () =>
    threads.map(
      ({ mock }) => mock.calls.filter(([message]) => JSON.stringify(message).includes('factor')).length,
    );
  await expectToWork(pool);
  await expectToWork(pool);
  expect(copiesSent()).toEqual([1, 1]);
  const outputs = await pool.map(scale, { table: { factor: 3 } }, [1, 2]);
  expect(outputs.map(({ value }) => value)).toEqual([3, 6]);
  expect(copiesSent()).toEqual([2, 2]);
});

test('cancelling rejects, starts nothing more, and replaces workers that are stuck', async () => {
  const { pool } = poolOf(2);
  const started = newCounters();
  const cancel = new AbortController();
  const work = pool.map(hang, { started }, INPUTS, { signal: cancel.signal });
  await untilStarted(started, 2);
  cancel.abort();
  await expect(work).rejects.toSatisfy(isCancelled);
  await expectToWork(pool);
  expect(started[0]).toBe(2);
});

test('work that is already cancelled starts no worker', async () => {
  const { pool, threads } = poolOf(2);
  await expect(pool.map(scale, DOUBLE, INPUTS, { signal: AbortSignal.abort() })).rejects.toSatisfy(
    isCancelled,
  );
  expect(threads).toHaveLength(0);
});

test('disposing cancels what is unfinished', async () => {
  const { pool } = poolOf(1);
  const started = newCounters();
  const work = pool.map(hang, { started }, INPUTS);
  await untilStarted(started, 1);
  pool.dispose();
  await expect(work).rejects.toSatisfy(isCancelled);
});

test('a task that throws fails its batch with its own error, and the pool goes on', async () => {
  const { pool } = poolOf(2);
  const error = await pool.map(refuseThree, {}, INPUTS).catch((thrown) => thrown);
  expect(error).toSatisfy(isInputError);
  expect(error.message).toBe('Three will not do.');
  await expectToWork(pool);
});

test('a task that the workers lack is named', async () => {
  await expect(poolOf(1).pool.map({ name: 'polish' }, {}, [1])).rejects.toThrow(/no task called polish/);
});

test.each([1, 2])(
  'with %i workers, one that crashes is replaced and each result comes once',
  async (size) => {
    const { pool, threads } = poolOf(size);
    const attempts = newCounters();
    const arrivals = [];
    const onResult = (_, index) => arrivals.push(index);
    expect(await pool.map(crashAtThree, { attempts, times: 1 }, INPUTS, { onResult })).toEqual(INPUTS);
    expect(arrivals.toSorted()).toEqual(INPUTS);
    expect(attempts[0]).toBe(2);
    expect(threads.length).toBeLessThanOrEqual(size + 1);
  },
);

test('a piece that keeps crashing its worker fails after three tries, and the pool goes on', async () => {
  const { pool } = poolOf(2);
  const attempts = newCounters();
  await expect(pool.map(crashAtThree, { attempts, times: Infinity }, [3])).rejects.toThrow(
    /keeps crashing.*status 70/,
  );
  expect(attempts[0]).toBe(3);
  await expectToWork(pool);
});

test('a worker that cannot start gives an error, not a hang', async () => {
  const { pool } = poolOf(2, new URL('./missing.js', WORKER));
  await expect(pool.map(scale, DOUBLE, INPUTS)).rejects.toThrow(/keeps crashing.*missing/);
});
