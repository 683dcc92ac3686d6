import { useCallback, useEffect, useRef, useState } from 'react';
import type { Progress } from '../../base/work.ts';
import { listening } from '../../workers/client.ts';
import type { AnswerOn, QuestionOn, Topic } from '../../workers/consultations.ts';
import { engine } from './app.ts';
import type { Draft } from './draft.ts';

export interface Consulting<Name extends Topic> {
  /** Present while the engine is at work on the question. */
  readonly progress?: Progress;
  readonly answer?: AnswerOn<Name>;
  readonly failure?: string;
  /** Gives the answer, or nothing if the question failed or was cancelled. */
  ask(draft: Draft, question: QuestionOn<Name>): Promise<AnswerOn<Name> | undefined>;
  cancel(): void;
}

const WAITING: Progress = { stage: 'Waiting for the job', fraction: 0 };

/** Puts long questions to the engine. A new question, or leaving, cancels the old one. */
export function useConsulting<Name extends Topic>(topic: Name): Consulting<Name> {
  const [known, setKnown] = useState<Omit<Consulting<Name>, 'ask' | 'cancel'>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  const cancel = useCallback(() => {
    running.current?.abort();
    setKnown({});
  }, []);

  const ask = useCallback(
    async ({ handle, job }: Draft, question: QuestionOn<Name>) => {
      running.current?.abort();
      const controller = (running.current = new AbortController());
      const { signal } = controller;
      setKnown({ progress: WAITING });
      const listener = listening((progress) => void (signal.aborted || setKnown({ progress })));
      try {
        const asked = engine.ask((api) => api.consult(handle, job, { topic, question }, listener), signal);
        const answer = (await asked) as AnswerOn<Name>;
        if (signal.aborted) return undefined;
        setKnown({ answer });
        return answer;
      } catch (error) {
        if (!signal.aborted) setKnown({ failure: (error as Error).message });
        return undefined;
      } finally {
        // Progress comes by a channel of its own, and can arrive after the answer.
        controller.abort();
      }
    },
    [topic],
  );
  return { ...known, ask, cancel };
}
