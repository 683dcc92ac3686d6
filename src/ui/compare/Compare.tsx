import { useEffect, useState } from 'react';
import { sizeOf } from '../../geometry/box.ts';
import { settledVariant } from '../../job/compare/variants.ts';
import type { Measured } from '../../workers/compare-queries.ts';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { Bar } from './Bar.tsx';
import { Legend } from './Legend.tsx';
import { useLooks } from './looks.ts';
import { Pane } from './Pane.tsx';
import { topFor } from './scale.ts';
import { Sections } from './Sections.tsx';
import { useCloseBox, useEasel } from './sight.ts';
import { type Comparison, useComparison } from './state.ts';
import { Table } from './Table.tsx';
import { ViewTools } from './ViewTools.tsx';
import './compare.css';

export default function Compare() {
  const comparison = useComparison(({ open }) => open);
  return comparison && <Compared comparison={comparison} />;
}

/** More ridges than this across the part blur into one another. */
const RIDGES_SEEN = 60;

const hintOn = (all: readonly Measured[]) =>
  all.some(({ part, ridges }) => Math.max(...sizeOf(part)) > RIDGES_SEEN * ridges.pitch) &&
  'Zoom in to see single ridges';

function Compared({ comparison }: { comparison: Comparison }) {
  const { draft, cut, entries } = comparison;
  const easel = useEasel();
  const measured = entries.flatMap((entry) => entry.measured ?? []);
  const [chosenTop, setTop] = useState<number>();
  const left = chosenTop ?? topFor(measured.map(({ figures }) => figures));
  const gouge = 2 * draft.job.tolerance;
  useEffect(() => easel?.setScale({ gouge, left }), [easel, gouge, left]);

  const within = useCloseBox(easel, measured[0]);
  const closeUps = useLooks(entries, within && { kind: 'close-up', within });
  const rows = entries.map(({ variant, measured, failure }) => ({
    variant: settledVariant(draft.job, cut, variant),
    figures: measured?.figures,
    failure,
  }));

  return (
    <main className="compare">
      <Bar comparison={comparison} rows={rows} />
      <div className="panes">
        {entries.map((entry, index) => (
          <Pane
            key={entry.id}
            {...{ comparison, entry, index, easel }}
            row={rows[index]}
            closeUp={within && entry.measured && closeUps.answers.get(entry.measured)}
          />
        ))}
      </div>
      <div className="compare-tools">
        <Legend scale={{ gouge, left }} onTop={setTop} />
        <span className="quiet name" role="status" aria-label="Close-up" aria-busy={closeUps.isBusy}>
          {within
            ? closeUps.isBusy
              ? 'Painting the close-up…'
              : closeUps.failure
            : easel && hintOn(measured)}
        </span>
        {easel && <ViewTools easel={easel} measured={measured} />}
      </div>
      <div className="compare-foot">
        <ErrorBoundary what="The sections">
          <Sections {...{ entries, easel, within }} name={draft.job.name} top={left} />
        </ErrorBoundary>
        <Table rows={rows} />
      </div>
    </main>
  );
}
