import { expose } from 'comlink';
import { createTaskHost } from './task-host.ts';
import { TASKS } from './tasks.ts';

expose(createTaskHost(TASKS));
