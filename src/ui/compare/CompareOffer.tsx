import { useEffect, useRef } from 'react';
import { NOTHING_TO_COMPARE, usualCutOf } from '../../job/compare/variants.ts';
import { Group } from '../forms/Fields.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import { openComparison, useComparison } from './state.ts';

export function CompareOffer() {
  const hasCut = useJobs(({ draft }) => usualCutOf(draft!.job) !== undefined);
  // Until the model is placed, its usual cutters may yet change.
  const isPlaced = useJobs(({ part }) => part !== undefined && !part.isPreview);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!useComparison.getState().wasOpen) return;
    useComparison.setState({ wasOpen: false });
    button.current?.focus();
  }, []);
  return (
    <Group title="Other ways to finish">
      <button type="button" ref={button} disabled={!hasCut || !isPlaced} onClick={() => openComparison()}>
        <Icon name="compare" />
        Compare cutters and methods
      </button>
      {!hasCut && <p className="quiet">{NOTHING_TO_COMPARE}</p>}
    </Group>
  );
}
