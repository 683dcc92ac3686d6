import { useEffect, useState } from 'react';
import type { Hollows } from '../../geometry/hollows.ts';
import type { Selection } from '../../toolpath/selection.ts';
import { engine, jobs, useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { currentShape, type PlacedPart } from '../state/job-store.ts';
import type { Measure } from '../state/measures.ts';

type Question<Answer> = (draft: Draft) => Promise<Answer>;

/** Enough for two selections, the curvature and a few crease angles. */
const ANSWERS_KEPT = 8;

let known = { shape: '', answers: new Map<string, Promise<unknown>>() };

/** Asks the engine about the shape on show, once, and without waiting for the planning to end. */
function answer<Answer>({ shape }: PlacedPart, key: string, question: Question<Answer>): Promise<Answer> {
  if (known.shape !== shape) known = { shape, answers: new Map() };
  const { answers } = known;
  const promise = answers.get(key) ?? question(jobs.store.getState().draft!);
  answers.delete(key);
  answers.set(key, promise);
  promise.catch(() => answers.delete(key));
  for (const old of [...answers.keys()].slice(0, -ANSWERS_KEPT)) answers.delete(old);
  return promise as Promise<Answer>;
}

/** The smooth region of each triangle. */
export const regionsOf = (part: PlacedPart, crease: number): Promise<Uint32Array> =>
  answer(part, `regions ${crease}`, ({ handle, job }) =>
    engine.interject((api) => api.regions(handle, job, crease)),
  );

const askMarks = (part: PlacedPart, selection: Selection) =>
  answer(part, JSON.stringify(selection), ({ handle, job }) =>
    engine.interject((api) => api.marks(handle, job, selection)),
  );

const askHollows = (part: PlacedPart) =>
  answer(part, 'hollows', ({ handle, job }) => engine.interject((api) => api.hollows(handle, job)));

/** The last answer about this shape stays until the next arrives, so that nothing flickers. */
function useAnswer<Detail, Value>(
  ask: (part: PlacedPart, detail: Detail) => Promise<Value>,
  detail?: Detail,
): Measure<Value> {
  const part = useJobs(currentShape);
  const [last, setLast] = useState<Measure<Value> & { shape: string }>();
  if (last && !detail) setLast(undefined);
  useEffect(() => {
    if (!part || !detail) return undefined;
    let isWanted = true;
    ask(part, detail).then(
      (value) => isWanted && setLast({ value, shape: part.shape }),
      (error: Error) => isWanted && setLast({ failure: error.message, shape: part.shape }),
    );
    return () => void (isWanted = false);
  }, [ask, part, detail]);
  return detail && last && last.shape === part?.shape ? last : {};
}

export const useMarks = (selection?: Selection): Measure<Uint8Array> => useAnswer(askMarks, selection);
export const useHollows = (isWanted: boolean): Measure<Hollows> => useAnswer(askHollows, isWanted);
