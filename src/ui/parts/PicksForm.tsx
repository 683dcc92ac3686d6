import { counted } from '../../models/words.ts';
import { isEmpty, type Selection } from '../../toolpath/selection.ts';
import { Fold, Group } from '../forms/Fields.tsx';
import { NumberInput, Select, TextInput } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { usePalette } from '../state/theme.ts';
import { setView, useView } from '../state/view.ts';
import { PICKS_PLACE, setPicks } from './actions.ts';
import { NOTHING, parseNumbers, type Picks, type Role, withNumbers } from './picks.ts';
import { setParts, useParts, USUAL_CREASE } from './state.ts';

const ROLES = {
  only: { verb: 'machine', label: 'Machine', none: 'Everything' },
  avoid: { verb: 'avoid', label: 'Avoid', none: 'Nothing' },
} as const;
const ORDER = ['only', 'avoid'] as const;
const NOUNS = { faces: 'Faces', bodies: 'Bodies' } as const;

function describe({ faces, bodies, regions }: Selection): string {
  return [
    faces.length > 0 && counted(faces.length, 'face'),
    regions.length > 0 && counted(regions.length, 'region'),
    bodies.length > 0 && counted(bodies.length, 'body', 'bodies'),
  ]
    .filter(Boolean)
    .join(', ');
}

/** Which faces or bodies a finishing cut keeps to, and which it keeps off. */
export function PicksForm({ picks }: { picks: Picks }) {
  const isExact = useJobs(({ draft }) => draft!.model.isExact);
  const hasBodies = useJobs(({ draft }) => draft!.model.bodies > 1);
  const isPicking = useView(({ picking }) => picking?.kind === 'parts');
  const grain = useParts((state) => state.grain);
  const kinds = (['faces', 'bodies'] as const).filter((kind) => (kind === 'faces' ? isExact : hasBodies));
  const numbers = ORDER.flatMap((role) => kinds.flatMap((kind) => picks[role]?.[kind] ?? []));
  const grains = {
    face: { label: isExact ? 'A face' : 'A smooth region', help: '' },
    body: { label: 'A whole body', help: '' },
  };
  return (
    <Group title="Where to cut">
      {ORDER.map((role) => (
        <RoleRow key={role} role={role} selection={picks[role]} />
      ))}
      <Refusal place={PICKS_PLACE} />
      {isPicking && hasBodies && (
        <Select
          info={{ label: 'A click picks', help: 'How much of the model one click takes.' }}
          place="grain"
          table={grains}
          value={grain}
          onCommit={(name) => setParts({ grain: name === 'body' ? name : 'face', hovered: undefined })}
        />
      )}
      {isPicking && !isExact && grain === 'face' && <CreaseInput />}
      {kinds.length > 0 && (
        <Fold title="By number" gist={numbers.join(', ')}>
          {ORDER.flatMap((role) =>
            kinds.map((kind) => <Numbers key={role + kind} picks={picks} role={role} kind={kind} />),
          )}
        </Fold>
      )}
    </Group>
  );
}

function RoleRow({ role, selection = NOTHING }: { role: Role; selection?: Selection }) {
  const isOn = useView(({ picking }) => picking?.kind === 'parts' && picking.role === role);
  const { verb, label, none } = ROLES[role];
  return (
    <div className="role">
      <span className="swatch" style={{ background: usePalette()[role] }} />
      <span className="words">
        <strong>{label}</strong>
        <output className="quiet" aria-label={`Picked to ${verb}`}>
          {describe(selection) || none}
        </output>
      </span>
      {!isEmpty(selection) && (
        <button
          type="button"
          className="plain"
          aria-label={`Clear what to ${verb}`}
          onClick={() => setPicks({ [role]: undefined })}
        >
          Clear
        </button>
      )}
      <button
        type="button"
        aria-label={`Pick what to ${verb}`}
        aria-pressed={isOn}
        onClick={() =>
          setView(
            isOn
              ? { picking: undefined, view: 'toolpath' }
              : { picking: { kind: 'parts', role }, view: 'model' },
          )
        }
      >
        Pick
      </button>
    </div>
  );
}

function CreaseInput() {
  return (
    <NumberInput
      info={{
        label: 'Crease angle',
        help: 'The next click spreads until it meets an edge that bends more than this.',
        unit: '°',
      }}
      place="crease"
      value={useParts((state) => state.crease)}
      onCommit={(crease = USUAL_CREASE) => {
        if (crease < 0 || crease > 180) return jobs.refuse('crease', 'Crease angle must be from 0° to 180°.');
        jobs.store.setState({ problem: undefined });
        setParts({ crease, hovered: undefined });
      }}
    />
  );
}

function Numbers({ picks, role, kind }: { picks: Picks; role: Role; kind: keyof typeof NOUNS }) {
  const place = `${PICKS_PLACE}.${role}.${kind}`;
  const flag = role === 'only' ? `--${kind}` : `--avoid-${kind}`;
  return (
    <TextInput
      info={{
        label: `${NOUNS[kind]} to ${ROLES[role].verb}`,
        help: `Counted from 0, as ${flag} takes them on the command line.`,
      }}
      place={place}
      value={picks[role]?.[kind].join(', ') ?? ''}
      placeholder="none picked"
      onCommit={(text) => {
        const numbers = parseNumbers(text);
        if (numbers) setPicks(withNumbers(picks, role, kind, numbers), place);
        else jobs.refuse(place, 'Type whole numbers with commas between them, such as 3, 7, 12.');
      }}
    />
  );
}
