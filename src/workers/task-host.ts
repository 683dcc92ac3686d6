import type { Task } from '../base/work.ts';

/** The inside of a pool's worker. It keeps the shared values it has been sent, by name. */
export function createTaskHost(tasks: readonly Task<never, never, unknown>[]) {
  const held: Record<string, unknown> = {};
  return {
    run(name: string, changed: Record<string, unknown>, names: readonly string[], input: unknown): unknown {
      Object.assign(held, changed);
      const task = tasks.find((candidate) => candidate.name === name);
      if (!task) throw new Error(`The workers have no task called ${name}.`);
      return task.run(Object.fromEntries(names.map((key) => [key, held[key]])) as never, input as never);
    },
  };
}

export type TaskHost = ReturnType<typeof createTaskHost>;
