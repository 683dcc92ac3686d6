import { useLayoutEffect, useRef } from 'react';
import { create } from 'zustand';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import type { Problem } from '../state/job-store.ts';

const GLANCE_MS = 1000;

/** The problem that a control has shown. Any other is announced over the page, so that none goes unseen. */
export const useShownProblem = create<{ problem?: Problem }>(() => ({}));

export const useProblemAt = (place: string) =>
  useJobs(({ problem }) => (problem?.place === place ? problem : undefined));

/** Says why the input given at this place was refused. */
export function Refusal({ place, id }: { place: string; id?: string }) {
  const problem = useProblemAt(place);
  const element = useRef<HTMLParagraphElement>(null);
  useLayoutEffect(() => {
    if (!problem) return undefined;
    const shownAt = Date.now();
    useShownProblem.setState({ problem });
    element.current?.scrollIntoView({ block: 'nearest' });
    return () => {
      // The click that leaves a field can also take the field away, before its message has been read.
      if (Date.now() - shownAt < GLANCE_MS) useShownProblem.setState({ problem: undefined });
    };
  }, [problem]);
  if (!problem) return null;
  return (
    <p className="refusal" role="alert" id={id} ref={element}>
      <Icon name="warning" />
      <span>{problem.message}</span>
    </p>
  );
}
