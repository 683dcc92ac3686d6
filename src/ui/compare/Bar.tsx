import { useEffect, useRef } from 'react';
import { MAX_VARIANTS } from '../../job/compare/schema.ts';
import { type Row, tableCsv } from '../../job/compare/table.ts';
import { suggestedVariants } from '../../job/compare/usual.ts';
import { finishingCutsOf } from '../../job/compare/variants.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import { Icon } from '../pictures/Icon.tsx';
import { downloadCsv } from './download.ts';
import {
  addEntry,
  cancelEntries,
  carryOn,
  type Comparison,
  isStopped,
  leaveComparison,
  openComparison,
} from './state.ts';

interface BarProps {
  readonly comparison: Comparison;
  readonly rows: readonly Row[];
}

export function Bar({ comparison: { draft, cut, entries }, rows }: BarProps) {
  const { job } = draft;
  const cuts = finishingCutsOf(job);
  const isBusy = entries.some(({ progress }) => progress);
  const done = entries.filter(({ measured }) => measured).length;
  const back = useRef<HTMLButtonElement>(null);
  useEffect(() => back.current?.focus(), []);

  function add() {
    const taken = entries.map(({ variant }) => variant);
    addEntry(suggestedVariants(job, cut, taken)[0] ?? {});
  }

  return (
    <div className="compare-bar">
      <button type="button" ref={back} onClick={() => leaveComparison()}>
        <Icon name="back" />
        Back to Check
      </button>
      <h2>Compare</h2>
      {cuts.length > 1 && (
        <select aria-label="Cut to vary" value={cut} onChange={({ target }) => openComparison(+target.value)}>
          {cuts.map((index) => (
            <option key={index} value={index}>
              {index + 1}. {operationOf(job.operations[index]).title(job.operations[index])}
            </option>
          ))}
        </select>
      )}
      <span className="quiet name" role="status" aria-label="Comparison" aria-busy={isBusy}>
        {done} of {entries.length} measured from their G-code
      </span>
      {(isBusy || entries.some(isStopped)) && (
        <button type="button" onClick={isBusy ? cancelEntries : carryOn}>
          {isBusy && <Icon name="busy" />}
          {isBusy ? 'Cancel' : 'Carry on'}
        </button>
      )}
      <span className="spacer" />
      {entries.length < MAX_VARIANTS && (
        <button type="button" onClick={add}>
          <Icon name="add" />
          Add an entry
        </button>
      )}
      <button type="button" className="plain" onClick={() => openComparison(cut)}>
        <Icon name="turnBack" />
        Suggested entries
      </button>
      <button
        type="button"
        disabled={done === 0}
        onClick={() => downloadCsv(job.name, 'comparison', tableCsv(rows))}
      >
        <Icon name="export" />
        Table as CSV
      </button>
    </div>
  );
}
