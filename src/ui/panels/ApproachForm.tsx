import { type Approach, approachSchema } from '../../toolpath/indexed.ts';
import { Fields, Fold } from '../forms/Fields.tsx';
import { Pictures } from '../forms/inputs.tsx';
import { settingsOf } from '../forms/schema.ts';
import { SidePicture } from '../pictures/diagrams.tsx';
import { jobs } from '../state/app.ts';
import { isSame, type Path, placeOf } from '../state/paths.ts';

const SIDES: Record<string, { label: string; help: string; approach?: Approach }> = {
  top: { label: 'Top', help: 'From above, as on a three-axis machine.' },
  front: { label: 'Front', help: 'From −Y.', approach: { tilt: 90, heading: -90 } },
  back: { label: 'Back', help: 'From +Y.', approach: { tilt: 90, heading: 90 } },
  left: { label: 'Left', help: 'From −X.', approach: { tilt: 90, heading: 180 } },
  right: { label: 'Right', help: 'From +X.', approach: { tilt: 90, heading: 0 } },
  angled: { label: 'Angled', help: 'From any direction.', approach: { tilt: 45, heading: -90 } },
};

/** The direction that a three-axis cut comes from on a five-axis machine. */
export function ApproachForm({ approach, path }: { approach?: Approach; path: Path }) {
  const side = Object.keys(SIDES).find((name) => isSame(SIDES[name].approach, approach)) ?? 'angled';
  return (
    <Fold title="Cut from" gist={SIDES[side].label.toLowerCase()}>
      <Pictures
        label="Side"
        place={placeOf(path)}
        table={SIDES}
        value={side}
        pictureOf={(name) => <SidePicture name={name} />}
        onCommit={(name) => jobs.edit(path, SIDES[name].approach)}
      />
      {approach && <Fields of={settingsOf(approachSchema, path)} />}
      <p className="quiet">The rotary axes turn to this direction, and stand still while it is cut.</p>
    </Fold>
  );
}
