import { brief } from '../../base/maths.ts';
import { sizeOf } from '../../geometry/box.ts';
import { placementSchema, turnAbout } from '../../models/placement.ts';
import { UNITS } from '../../models/units.ts';
import { Fields, Fold, Group } from '../forms/Fields.tsx';
import { NumberInput } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { keyOf, settingsOf } from '../forms/schema.ts';
import { LookForm } from '../parts/LookForm.tsx';
import { BlockDiagram } from '../pictures/diagrams.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { type Draft, factorOf } from '../state/draft.ts';
import { setView, useUnitOffer, useView } from '../state/view.ts';
import { SurfaceForm } from '../surface/SurfaceForm.tsx';
import { ScaleOffer } from './ScaleOffer.tsx';

const SETTINGS = settingsOf(placementSchema, ['placement']);
const AXES = [0, 1, 2] as const;
const SIDES = ['Width', 'Depth', 'Height'];
const TURNS = [
  { degrees: 90, label: '90°', icon: 'turn' },
  { degrees: -90, label: '−90°', icon: 'turnBack' },
] as const;
const FACINGS = [
  { goes: 'up', label: 'Pick the top', icon: 'faceUp' },
  { goes: 'down', label: 'Lay a face down', icon: 'face' },
] as const;

export const TURN_PLACE = 'turn';

export function ModelPanel({ draft }: { draft: Draft }) {
  const { job, model } = draft;
  const picked = useView(({ picking }) => (picking?.kind === 'face' ? picking.goes : undefined));
  const turn = (axis: 0 | 1 | 2, degrees: number) =>
    jobs.edit(['placement', 'rotation'], turnAbout(job.placement.rotation, axis, degrees), TURN_PLACE);
  // A file that declares its units is in millimetres already.
  const sizes = model.declaresUnits && job.placement.units === 'mm' ? ['scale'] : ['units', 'scale'];
  return (
    <>
      <div className="card" role="group" aria-label="Import summary">
        <strong className="name">{job.source.name}</strong>
        <ul className="sentences quiet">
          {model.sentences.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
        {model.warnings.map((warning) => (
          <p className="remark" key={warning}>
            <Icon name="note" />
            <span>{warning}</span>
          </p>
        ))}
      </div>
      <UnitOffer draft={draft} />
      <ScaleOffer draft={draft} />
      <LookForm draft={draft} />
      <SurfaceForm draft={draft} />
      <Group title="Size">
        <BlockDiagram upright="height" />
        <Fields of={SETTINGS.filter((setting) => sizes.includes(keyOf(setting)))} />
        <TargetSize draft={draft} />
      </Group>
      <Group title="Which way up">
        {TURNS.map(({ degrees, label, icon }) => (
          <div className="buttons" key={degrees}>
            {AXES.map((axis) => (
              <button
                key={axis}
                type="button"
                aria-label={`Turn ${label} about ${'XYZ'[axis]}`}
                onClick={() => turn(axis, degrees)}
              >
                <Icon name={icon} />
                {'XYZ'[axis]} {label}
              </button>
            ))}
          </div>
        ))}
        <div className="buttons">
          {FACINGS.map(({ goes, label, icon }) => (
            <button
              key={goes}
              type="button"
              aria-pressed={picked === goes}
              onClick={() =>
                setView({ picking: picked === goes ? undefined : { kind: 'face', goes }, view: 'model' })
              }
            >
              <Icon name={icon} />
              {label}
            </button>
          ))}
        </div>
        <Refusal place={TURN_PLACE} />
      </Group>
      <Fold title="Exact angles" gist={job.placement.rotation.map((angle) => `${brief(angle)}°`).join(', ')}>
        <Fields of={SETTINGS.filter((setting) => keyOf(setting) === 'rotation')} />
      </Fold>
    </>
  );
}

function UnitOffer({ draft }: { draft: Draft }) {
  const suggestion = useUnitOffer(draft);
  if (!suggestion) return null;
  return (
    <div className="card offer">
      <p>{suggestion.reason}</p>
      <button
        type="button"
        className="primary"
        onClick={() => jobs.edit(['placement', 'units'], suggestion.units)}
      >
        Use {UNITS[suggestion.units].label.toLowerCase()}
      </button>
      <button type="button" onClick={() => setView({ keptUnits: draft.handle })}>
        Keep millimetres
      </button>
    </div>
  );
}

/** The model's sides. Typing one sets the scale. */
function TargetSize({ draft }: { draft: Draft }) {
  const part = useJobs(({ part }) => part);
  if (!part) return null;
  const size = sizeOf(part.box);
  // While the engine is still placing the model, the part on show has the scale before.
  const growth = factorOf(draft.job) / part.factor;
  return AXES.map((axis) => (
    <NumberInput
      key={axis}
      info={{
        label: SIDES[axis],
        help: `Along ${'XYZ'[axis]}. Type a size to scale the whole model to it.`,
        unit: 'mm',
      }}
      place={`size.${axis}`}
      value={Number((size[axis] * growth).toPrecision(5))}
      onCommit={(side) => {
        if (side === undefined) return;
        const scale = Number(((draft.job.placement.scale * side) / (size[axis] * growth)).toPrecision(10));
        void jobs.edit(['placement', 'scale'], scale, `size.${axis}`);
      }}
    />
  ));
}
