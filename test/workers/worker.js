import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { register } from 'tsx/esm/api';

// A real thread runs outside the test runner, so it needs its own way to load TypeScript.
register();
const { createTaskHost } = await import('../../src/workers/task-host.ts');
const { TEST_TASKS } = await import('./tasks.ts');

expose(createTaskHost(TEST_TASKS), nodeEndpoint(parentPort));
