import { lazy, Suspense, useMemo } from 'react';
import { grouped } from '../../models/words.ts';
import { Fold } from '../forms/Fields.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { setView, useView } from '../state/view.ts';
import { setParts, useParts, useShowsCurvature } from './state.ts';

const MapForm = lazy(() => import('../zones/MapForm.tsx'));

/** A scan can be in thousands of crumbs. */
const MOST_LISTED = 200;

/** Ways to look at the model. */
export function LookForm({ draft }: { draft: Draft }) {
  const isMeasuring = useView(({ picking }) => picking?.kind === 'measure');
  const showsCurvature = useShowsCurvature();
  const showsMap = useParts((state) => state.showsMap);
  return (
    <div className="group">
      <div className="buttons">
        <button
          type="button"
          aria-pressed={isMeasuring}
          onClick={() => setView({ picking: isMeasuring ? undefined : { kind: 'measure' }, view: 'model' })}
        >
          <Icon name="ruler" />
          Measure
        </button>
        <button
          type="button"
          aria-pressed={showsCurvature}
          onClick={() => {
            setParts({ showsCurvature: !showsCurvature, showsMap: false });
            setView({ view: 'model' });
          }}
        >
          <Icon name="hollow" />
          Curvature
        </button>
        <button
          type="button"
          aria-pressed={showsMap}
          onClick={() => {
            setParts({ showsMap: !showsMap, showsCurvature: false });
            setView({ view: 'model' });
          }}
        >
          <Icon name="map" />
          Map
        </button>
      </div>
      <Suspense>{showsMap && <MapForm draft={draft} />}</Suspense>
      <Bodies names={draft.model.bodyNames} />
    </div>
  );
}

function Bodies({ names }: { names?: readonly string[] }) {
  const bodies = useJobs(({ part }) => part?.bodies);
  const hidden = useParts((state) => state.hiddenBodies);
  const numbers = useMemo(() => [...new Set(bodies)].sort((a, b) => a - b), [bodies]);
  if (numbers.length < 2) return null;
  const toggle = (body: number) =>
    setParts({
      hiddenBodies: hidden.includes(body) ? hidden.filter((other) => other !== body) : [...hidden, body],
    });
  const count = grouped(numbers.length);
  return (
    <Fold title="Bodies" gist={hidden.length > 0 ? `${hidden.length} of ${count} hidden` : count}>
      <div className="bodies" role="group" aria-label="Bodies on show">
        {numbers.slice(0, MOST_LISTED).map((body) => (
          <label key={body}>
            <input type="checkbox" checked={!hidden.includes(body)} onChange={() => toggle(body)} />
            Body {body} <span className="name quiet">{names?.[body]}</span>
          </label>
        ))}
      </div>
      <p className="quiet">
        {numbers.length > MOST_LISTED && `These are the first ${MOST_LISTED}. `}
        Hiding changes only the view. A hidden body is still cut round and protected.
      </p>
    </Fold>
  );
}
