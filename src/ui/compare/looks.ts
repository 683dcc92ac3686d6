import { useEffect, useState } from 'react';
import type { CompareAnswers, Look, Measured } from '../../workers/compare-queries.ts';
import { type Entry, lookAt } from './state.ts';

export interface Seen<Asked extends Look> {
  /** What the answers are to, which may be an earlier look while the latest is on its way. */
  readonly look?: Asked;
  readonly answers: ReadonlyMap<Measured, CompareAnswers[Asked['kind']]>;
  readonly failure?: string;
}

/** A slider or a camera that is still moving asks for nothing. */
const PAUSE_MS = 60;

/** The same look at every entry that is measured. Close-ups come one by one, and sections all together. */
export function useLooks<Asked extends Look>(entries: readonly Entry[], look?: Asked) {
  const [seen, setSeen] = useState<Seen<Asked>>({ answers: new Map() });
  const key = JSON.stringify(look);
  const isLatest = JSON.stringify(seen.look) === key;
  const due = entries.filter(({ measured }) => look && measured && !(isLatest && seen.answers.has(measured)));
  const next = look?.kind === 'section' ? due : due.slice(0, 1);
  const request =
    isLatest && seen.failure ? '' : next.map(({ job }) => JSON.stringify(job?.operations)).join();

  useEffect(() => {
    if (!look || !request) return undefined;
    const controller = new AbortController();
    const { signal } = controller;
    const timer = setTimeout(async () => {
      const isWanted = (measured: Measured) => entries.some((entry) => entry.measured === measured);
      const answers = new Map([...seen.answers].filter(([measured]) => isLatest && isWanted(measured)));
      try {
        for (const entry of next) {
          answers.set(entry.measured!, await lookAt(entry, look, signal));
          if (signal.aborted) return;
        }
        setSeen({ look, answers });
      } catch (error) {
        if (!signal.aborted) setSeen({ look, answers, failure: (error as Error).message });
      }
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
    // eslint-disable-next-line react-hooks/exhaustive-deps -- entries change with every report of progress
  }, [key, request, seen]);

  return { ...seen, isBusy: request !== '' };
}
