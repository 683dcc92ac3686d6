import { expose } from 'comlink';
import { supplyKernels } from '../models/kernels.ts';
import { browserKernels } from './browser-kernels.ts';
import { Engine } from './engine.ts';
import { Pool, type Spawn } from './pool.ts';

const MOST_WORKERS = 12;
/** Without shared memory each worker holds its own copy of the mesh and its tree. */
const BYTES_PER_TRIANGLE = 120;
const BYTES_FOR_COPIES = 800e6;

const spawn: Spawn = (onCrash) => {
  const worker = new Worker(new URL('./task.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    // Left alone, the error would rise to the page as a crash of the engine itself.
    event.preventDefault();
    onCrash(event.message || 'it did not start');
  });
  return { endpoint: worker, terminate: () => worker.terminate() };
};

let current: { size: number; pool: Pool } | undefined;

function poolFor(triangles: number): Pool {
  const copies = crossOriginIsolated ? Infinity : BYTES_FOR_COPIES / (BYTES_PER_TRIANGLE * triangles);
  const size = Math.max(1, Math.floor(Math.min(navigator.hardwareConcurrency || 2, MOST_WORKERS, copies)));
  if (current?.size !== size) {
    current?.pool.dispose();
    current = { size, pool: new Pool(spawn, size) };
    current.pool.warm();
  }
  return current.pool;
}

supplyKernels(browserKernels);
expose(new Engine(poolFor));
