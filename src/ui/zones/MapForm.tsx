import { useEffect, useState } from 'react';
import { InputError } from '../../base/errors.ts';
import type { Job } from '../../job/schema.ts';
import { type MapName, MAPS } from '../../job/zones/names.ts';
import { twoCutsOf } from '../../job/zones/two-cutters.ts';
import { CUTTER_SHAPES } from '../../tooling/cutter.ts';
import { type PairName, PAIRS, usualPartner } from '../../toolpath/zones/pairs.ts';
import { NumberInput, Select } from '../forms/inputs.tsx';
import { hasFiveAxes } from '../state/machine-change.ts';
import { setParts } from '../parts/state.ts';
import { Working } from '../shell/Working.tsx';
import { jobs } from '../state/app.ts';
import { useConsulting } from '../state/consult.ts';
import type { Draft } from '../state/draft.ts';
import { PairOffer } from './PairOffer.tsx';
import './zones.css';

const DIAMETER_PLACE = 'map.diameter';

/** The diameter of the ball's usual partner, or why the job cannot have one. */
function usualFor(job: Job, pair: PairName): { diameter?: number; refusal?: string } {
  try {
    return { diameter: twoCutsOf(job, { pair })[0].tool.cutter.diameter };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

/** Paints one of the maps on the model, and offers the job with two cutters that follows from it. */
export default function MapForm({ draft }: { draft: Draft }) {
  const [name, setName] = useState<MapName>('shape');
  const [diameter, setDiameter] = useState<number>();
  const { ask, answer, progress, failure } = useConsulting('zones');
  const pair = name !== 'shape' ? name : hasFiveAxes(draft.job) ? 'flat-ball' : 'bull-ball';
  const usual = usualFor(draft.job, pair);

  useEffect(() => {
    const partner = diameter && name !== 'shape' ? usualPartner(name, diameter) : undefined;
    void ask(draft, { kind: 'map', name, partner });
  }, [ask, draft, name, diameter]);
  useEffect(() => {
    setParts({ map: answer?.map });
    return () => setParts({ map: undefined });
  }, [answer]);

  function resize(typed?: number) {
    const { error } = CUTTER_SHAPES.flat.schema.shape.diameter.optional().safeParse(typed);
    if (error) return jobs.refuse(DIAMETER_PLACE, `The diameter ${error.issues[0].message}.`);
    jobs.store.setState({ problem: undefined });
    setDiameter(typed);
  }

  return (
    <section className="group" aria-label="Cutter map">
      <Select
        info={{ label: 'Map', help: 'What the colours show.' }}
        place="map"
        table={MAPS}
        value={name}
        onCommit={(chosen) => setName(chosen as MapName)}
      />
      <p className="quiet">{MAPS[name].help}</p>
      {name !== 'shape' && !usual.refusal && (
        <NumberInput
          info={{
            label: PAIRS[pair].leans ? 'Flat cutter' : 'Bull-nose',
            help: 'Its diameter. A larger one cuts wider strips, but fits in fewer places.',
            unit: 'mm',
          }}
          place={DIAMETER_PLACE}
          value={diameter}
          automatic={usual.diameter}
          onCommit={resize}
        />
      )}
      {progress && (
        <div className="mapping" role="status">
          <Working progress={progress} onCancel={() => setParts({ showsMap: false })} />
        </div>
      )}
      {(failure ?? usual.refusal) ? (
        <p role="alert">{failure ?? usual.refusal}</p>
      ) : (
        <PairOffer
          key={`${pair} ${diameter}`}
          draft={draft}
          pairing={{ pair, partner: diameter ? usualPartner(pair, diameter) : undefined }}
        />
      )}
    </section>
  );
}
