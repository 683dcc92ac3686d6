import { useState } from 'react';
import { concernsOf, letterOf, type Row } from '../../job/compare/table.ts';
import { describeVariant } from '../../job/compare/variants.ts';
import type { Heatmap } from '../../simulate/report.ts';
import { Icon } from '../pictures/Icon.tsx';
import { isSame } from '../state/paths.ts';
import type { Easel } from './easel.ts';
import { EntryForm } from './EntryForm.tsx';
import { HeatView } from './HeatView.tsx';
import { Letter } from './Letter.tsx';
import { type Comparison, type Entry, leaveComparison, removeEntry, WAITING } from './state.ts';

interface PaneProps {
  readonly comparison: Comparison;
  readonly entry: Entry;
  readonly row: Row;
  readonly index: number;
  readonly easel?: Easel | null;
  readonly closeUp?: Heatmap;
}

export function Pane({ comparison, entry, row, index, easel, closeUp }: PaneProps) {
  const { draft, cut, entries } = comparison;
  const { measured, job } = entry;
  const [isChanging, setChanging] = useState(false);
  const { title, details } = describeVariant(row.variant);
  const letter = letterOf(index);
  const isInJob = isSame(job?.operations[cut], draft.job.operations[cut]);
  return (
    <section className="pane" aria-label={`Entry ${letter}`}>
      <header>
        <Letter index={index} />
        <div className="words">
          <h3 className="name" title={title}>
            {title}
          </h3>
          <p className="quiet" title={details}>
            {details}
          </p>
        </div>
        {entries.length > 1 && (
          <button
            type="button"
            className="plain"
            aria-label={`Remove ${letter}`}
            title="Remove"
            onClick={() => removeEntry(entry.id)}
          >
            <Icon name="close" />
          </button>
        )}
      </header>
      <div className="pane-view" inert={isChanging}>
        {measured && easel ? (
          <HeatView {...{ easel, measured, closeUp, letter }} />
        ) : (
          <Unseen entry={entry} />
        )}
        {measured && <Concerns row={row} />}
      </div>
      <footer>
        <button type="button" aria-expanded={isChanging} onClick={() => setChanging(!isChanging)}>
          {isChanging ? 'Done' : 'Change'}
        </button>
        {isChanging && <EntryForm {...{ comparison, entry }} settled={row.variant} />}
        {isInJob ? (
          <span className="quiet">In the job now</span>
        ) : (
          <button type="button" disabled={!measured} onClick={() => leaveComparison(entry)}>
            Use this one
          </button>
        )}
      </footer>
    </section>
  );
}

/** Why there is no picture. */
function Unseen({ entry: { progress, failure, measured } }: { entry: Entry }) {
  if (failure !== undefined) {
    return (
      <p className="refusal" role="alert">
        <Icon name="warning" />
        <span>{failure}</span>
      </p>
    );
  }
  const still = measured ? 'The heatmap needs WebGL 2, which this browser is not providing.' : 'Stopped.';
  return (
    <div className="fallback quiet">
      {progress ? `${progress.stage}…` : still}
      {progress && progress.stage !== WAITING && (
        <progress value={progress.fraction} aria-label={progress.stage} />
      )}
    </div>
  );
}

/** The worst finding in a line, which opens to all of them. */
function Concerns({ row: { figures } }: { row: Row }) {
  const concerns = concernsOf(figures!);
  if (concerns.length === 0) return null;
  const [{ severity, message }] = concerns;
  return (
    <details className={`concerns is-${severity}`}>
      <summary>
        <Icon name={severity} />
        <span className="name">{severity === 'fault' ? `Fails. ${message}` : message}</span>
      </summary>
      {concerns.map(({ message, remedy }, index) => (
        <p key={index}>
          {message} <span className="quiet">{remedy}</span>
        </p>
      ))}
    </details>
  );
}
