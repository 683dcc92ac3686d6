import { fields } from '../../base/fields.ts';
import { brief } from '../../base/maths.ts';
import { type Cutter, CUTTER_SHAPES } from '../../tooling/cutter.ts';
import { NumberInput, Pictures } from '../forms/inputs.tsx';
import { keyOf, seed, settingsOf, type Variants } from '../forms/schema.ts';
import { CutterPicture } from '../pictures/diagrams.tsx';
import { jobs } from '../state/app.ts';
import { type Path, placeOf, valueAt, withValue } from '../state/paths.ts';

export { MountingForm } from '../collisions/MountingForm.tsx';

/** A common cutter of another shape and the same diameter. */
function reshaped(cutter: Cutter, shape: string): Cutter {
  const share = (of: number) => Number(brief(cutter.diameter * of, 2));
  const usual = { cornerRadius: share(1 / 4), includedAngle: 60, tipRadius: share(1 / 8), halfAngle: 10 };
  return seed((CUTTER_SHAPES as Variants)[shape].schema, { ...usual, ...cutter }) as Cutter;
}

interface Props {
  readonly cutter: Cutter;
  readonly path: Path;
  /** Takes the place of a plain edit. `place` is the control that was changed. */
  readonly onCommit?: (cutter: unknown, place: string) => void;
}

export function CutterForm({
  cutter,
  path,
  onCommit = (next, place) => jobs.edit(path, next, place),
}: Props) {
  return (
    <>
      <Pictures
        label="Cutter shape"
        place={placeOf(path)}
        table={CUTTER_SHAPES}
        value={cutter.shape}
        pictureOf={(shape) => <CutterPicture cutter={reshaped(cutter, shape)} />}
        onCommit={(shape) => onCommit(reshaped(cutter, shape), placeOf(path))}
      />
      {settingsOf(CUTTER_SHAPES[cutter.shape].schema, path).map((setting) => {
        const [key, place] = [keyOf(setting), placeOf(setting.path)];
        return (
          <NumberInput
            key={place}
            info={fields.get(setting.schema)!}
            place={place}
            value={valueAt(cutter, [key]) as number}
            onCommit={(size) => onCommit(withValue(cutter, [key], size), place)}
          />
        );
      })}
    </>
  );
}
