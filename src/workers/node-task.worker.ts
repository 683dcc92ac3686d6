import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import { createTaskHost } from './task-host.ts';
import { TASKS } from './tasks.ts';

expose(createTaskHost(TASKS), nodeEndpoint(parentPort!));
