import { brief } from '../../base/maths.ts';
import { type Cutter, CUTTER_SHAPES } from '../../tooling/cutter.ts';
import { holderSchema, type Tool, toolSchema } from '../../tooling/tool.ts';
import { Fields, Fold } from '../forms/Fields.tsx';
import { Pictures, Switch } from '../forms/inputs.tsx';
import { seed, settingsOf, type Variants } from '../forms/schema.ts';
import { CutterPicture } from '../pictures/diagrams.tsx';
import { jobs } from '../state/app.ts';
import { type Path, placeOf } from '../state/paths.ts';
import { useView } from '../state/view.ts';

/** A common cutter of another shape and the same diameter. */
function reshaped(cutter: Cutter, shape: string): Cutter {
  const share = (of: number) => Number(brief(cutter.diameter * of, 2));
  const usual = { cornerRadius: share(1 / 4), includedAngle: 60, tipRadius: share(1 / 8), halfAngle: 10 };
  return seed((CUTTER_SHAPES as Variants)[shape].schema, { ...usual, ...cutter }) as Cutter;
}

export function CutterForm({ cutter, path }: { cutter: Cutter; path: Path }) {
  return (
    <>
      <Pictures
        label="Cutter shape"
        place={placeOf(path)}
        table={CUTTER_SHAPES}
        value={cutter.shape}
        pictureOf={(shape) => <CutterPicture cutter={reshaped(cutter, shape)} />}
        onCommit={(shape) => jobs.edit(path, reshaped(cutter, shape))}
      />
      <Fields of={settingsOf(CUTTER_SHAPES[cutter.shape].schema, path)} />
    </>
  );
}

const HOLDER = {
  label: 'Check the holder',
  help: 'Looks for the collet nut or holder meeting the part or the stock.',
};

export function MountingForm({ tool: { cutter, fluteLength, holder }, path }: { tool: Tool; path: Path }) {
  const isRemedy = useView(
    ({ finding }) => finding?.kind === 'past-flutes' || finding?.kind === 'holder-hit',
  );
  const holderPath = [...path, 'holder'];
  // An ER11 nut, or a larger one for a cutter that needs it.
  const usual = { diameter: Math.max(19, 3 * cutter.diameter), stickOut: Math.max(25, fluteLength ?? 0) };
  const checked = [fluteLength && `${fluteLength} mm`, holder && 'holder'].filter(Boolean).join(', ');
  return (
    <Fold title="Flutes and holder" gist={checked || 'not checked'} startsOpen={isRemedy}>
      <Fields of={settingsOf(toolSchema, path)} />
      <Switch
        info={HOLDER}
        place={placeOf(holderPath)}
        value={holder !== undefined}
        onCommit={(isOn) => jobs.edit(holderPath, isOn ? usual : undefined)}
      />
      {holder && <Fields of={settingsOf(holderSchema, holderPath)} />}
    </Fold>
  );
}
