import { useRef, useState } from 'react';
import { fields } from '../../base/fields.ts';
import { type Note, scallopField, timeOf, withoutStaleNote } from '../../job/auto/note.ts';
import { LibraryForm } from '../advice/LibraryForm.tsx';
import { Fold } from '../forms/Fields.tsx';
import { NumberInput, Select } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { jobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { PLAN_PLACE, type Planning } from './planning.ts';
import './auto.css';

const FINISHES = {
  0.1: { label: 'Coarse, 0.1 mm', help: 'Ridges that you can feel. Start sanding with coarse paper.' },
  0.05: {
    label: 'Medium, 0.05 mm',
    help: 'Ridges that you can see. A few minutes of sanding takes them off.',
  },
  0.02: { label: 'Fine, 0.02 mm', help: 'One wipe of sandpaper takes the ridges off.' },
  0.01: { label: 'Very fine, 0.01 mm', help: 'Ready for oil or paint.' },
  own: { label: 'Another height', help: 'Give the height yourself.' },
};
const FINISH = { label: 'Wanted finish', help: 'How high the ridges between passes may be.' };
const RIDGE = { ...fields.get(scallopField)!, label: 'Highest ridge' };
const RIDGE_PLACE = 'plan.scallop';

export function PlanCard({ draft, planning }: { draft: Draft; planning: Planning }) {
  const { progress, failure, scallop, want, start, cancel, goBack } = planning;
  const [isOwn, setOwn] = useState(false);
  const finish = isOwn || !(scallop in FINISHES) ? 'own' : String(scallop);
  const note = withoutStaleNote(draft.job).plan;
  const action = useRef<HTMLButtonElement>(null);

  function choose(name: string) {
    setOwn(name === 'own');
    if (name !== 'own') want(Number(name));
  }

  function type(height = scallop) {
    const { error } = scallopField.safeParse(height);
    if (error) return jobs.refuse(RIDGE_PLACE, `${RIDGE.label} ${error.issues[0].message}.`);
    jobs.forgive(RIDGE_PLACE);
    want(height);
  }

  return (
    <section className="card plan-card" aria-label="Plan for me">
      <div className="plan-head">
        <div role="status" aria-label="Planning">
          <strong>
            {progress ? `${progress.stage}…` : note ? `Planned for ${finishOf(note)}` : 'The quickest cuts'}
          </strong>
          {!progress && <small>{note ? timingOf(note) : 'for the finish you want'}</small>}
          {progress && <progress value={progress.fraction} aria-label={progress.stage} />}
        </div>
        <div className="plan-actions">
          <button
            ref={action}
            type="button"
            className={progress || note ? undefined : 'primary'}
            onClick={progress ? cancel : start}
          >
            {progress ? 'Stop planning' : note ? 'Plan again' : 'Plan for me'}
          </button>
          {goBack && (
            <button
              type="button"
              onClick={() => {
                goBack();
                action.current?.focus();
              }}
            >
              Back to my cuts
            </button>
          )}
        </div>
      </div>
      <Select
        info={FINISH}
        place={PLAN_PLACE + '.finish'}
        table={FINISHES}
        value={finish}
        onCommit={choose}
      />
      {finish === 'own' && <NumberInput info={RIDGE} place={RIDGE_PLACE} value={scallop} onCommit={type} />}
      {failure && (
        <p className="refusal" role="alert">
          {failure}
        </p>
      )}
      <Refusal place={PLAN_PLACE} />
      {note?.warnings?.map((warning) => (
        <p key={warning} className="refusal" role="alert">
          {warning}
        </p>
      ))}
      {note && (
        <Fold key={note.stamp} title="Why these cuts">
          <ul className="plan-reasons">
            {note.reasons.map((reason, index) => (
              <li key={index}>{reason}</li>
            ))}
          </ul>
        </Fold>
      )}
      <LibraryForm draft={draft} />
    </section>
  );
}

function finishOf({ scallop }: Note): string {
  return scallop in FINISHES ? FINISHES[scallop as keyof typeof FINISHES].label : `ridges of ${scallop} mm`;
}

function timingOf({ minutes, rasterMinutes = 0 }: Note): string {
  const time = `About ${timeOf(minutes)}.`;
  return rasterMinutes - minutes >= 0.1
    ? `${time} A plain ball raster takes ${timeOf(rasterMinutes)} for this finish.`
    : time;
}
