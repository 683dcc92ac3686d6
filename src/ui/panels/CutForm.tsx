import { lazy, Suspense } from 'react';
import { fields } from '../../base/fields.ts';
import { isAdvised } from '../../job/advice/apply.ts';
import { automaticOf } from '../../job/conditions.ts';
import type { Job } from '../../job/schema.ts';
import { tiltSchema } from '../../toolpath/lean/settings.ts';
import { operationOf, type OperationSettings } from '../../toolpath/operations/index.ts';
import { PATTERNS } from '../../toolpath/patterns/index.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { ROTARY_PATTERNS } from '../../toolpath/rotary/patterns/index.ts';
import { Fields, Fold, Group } from '../forms/Fields.tsx';
import { NumberInput, Pictures } from '../forms/inputs.tsx';
import {
  isAdvanced,
  isBasic,
  keyOf,
  seed,
  type Setting,
  settingsOf,
  type Variants,
} from '../forms/schema.ts';
import { PicksForm } from '../parts/PicksForm.tsx';
import { CUT_DIAGRAMS, POSTURE_DIAGRAMS } from '../pictures/cuts.tsx';
import { PatternPicture, SpacingDiagram } from '../pictures/diagrams.tsx';
import { jobs, useSetting } from '../state/app.ts';
import { hasFiveAxes, leans } from '../state/machine-change.ts';
import { type Path, placeOf } from '../state/paths.ts';
import { StripFold } from '../strip/StripFold.tsx';
import { ApproachForm } from './ApproachForm.tsx';
import { BoundaryForm } from './BoundaryForm.tsx';
import { FeedsForm } from './FeedsForm.tsx';
import { HolesForm } from './HolesForm.tsx';
import { PostureForm } from './PostureForm.tsx';
import { TabsForm } from './TabsForm.tsx';
import { CutterForm, MountingForm } from './ToolForm.tsx';

const AdviceForm = lazy(() => import('../advice/AdviceForm.tsx'));

type Patterns = Readonly<Record<string, Variants[string] & { readonly isSpaced?: boolean }>>;

const SPACINGS = ['stepover', 'scallop'];

/** The settings of one operation. Those without a form of their own are laid out from its schema. */
export function CutForm({ job, settings, path }: { job: Job; settings: OperationSettings; path: Path }) {
  const operation = operationOf(settings);
  const automatic = automaticOf(job, settings);
  const own = settingsOf(operation.schema, path, automatic);
  const canTilt = hasFiveAxes(job);
  const posture = own.find((setting) => keyOf(setting) === 'posture');
  const postureName = 'posture' in settings ? settings.posture : 'upright';
  const tilt = settingsOf(tiltSchema, [...path, 'tilt'], automatic).filter((setting) =>
    POSTURES[postureName].settings.some((name) => name === keyOf(setting)),
  );
  const pattern = 'pattern' in settings ? settings.pattern : undefined;
  const patterns: Patterns = operation.isRotary ? ROTARY_PATTERNS : PATTERNS;
  const patternPath = [...path, 'pattern'];
  const spacings =
    pattern || settings.kind === 'five-axis-finish'
      ? own.filter((setting) => SPACINGS.includes(keyOf(setting)))
      : [];
  const others = [
    ...(pattern ? settingsOf(patterns[pattern.kind].schema, patternPath) : []),
    ...own.filter((setting) => !spacings.includes(setting) && setting !== posture),
  ];
  const cut = Number(path.at(-1));
  const Diagram = CUT_DIAGRAMS[settings.kind];
  const PostureDiagram = POSTURE_DIAGRAMS[postureName];
  return (
    <>
      {settings.kind === 'cut-out' && <TabsForm tabs={settings.tabs} path={[...path, 'tabs']} />}
      <Group title="Cutter">
        <CutterForm cutter={settings.tool.cutter} path={[...path, 'tool', 'cutter']} />
      </Group>
      {settings.kind === 'finish' && <PicksForm picks={settings} />}
      {canTilt && posture && (
        <Group title="Tilting">
          <PostureForm setting={posture} />
          <Fields of={tilt.filter(isBasic)} />
          {PostureDiagram && <PostureDiagram />}
        </Group>
      )}
      <Group title={pattern ? 'Pattern' : operation.label}>
        {pattern && (
          <Pictures
            label="Pattern"
            place={placeOf(patternPath)}
            table={patterns}
            value={pattern.kind}
            pictureOf={(name) => <PatternPicture name={name} />}
            onCommit={(name) => jobs.edit(patternPath, seed(patterns[name].schema, pattern))}
          />
        )}
        <p className="quiet">{(pattern ? patterns[pattern.kind] : operation).help}</p>
        {Diagram && <Diagram />}
        <Fields of={others.filter(isBasic)} />
        {spacings.length > 0 && (!pattern || patterns[pattern.kind].isSpaced !== false) && (
          <>
            {spacings.map((setting) => (
              <Spacing key={keyOf(setting)} setting={setting} />
            ))}
            <SpacingDiagram />
          </>
        )}
      </Group>
      {isAdvised(job, cut) && (
        <Fold title="Advice" gist={pattern ? 'which cutter, which direction' : 'which cutter'}>
          <Suspense>
            <AdviceForm cut={cut} />
          </Suspense>
        </Fold>
      )}
      {POSTURES[postureName].rester && <StripFold cut={Number(path.at(-1))} />}
      {tilt.some(isAdvanced) && (
        <Fold title="More about the tilt">
          <Fields of={tilt.filter(isAdvanced)} />
        </Fold>
      )}
      {canTilt && !leans(settings) && 'approach' in operation.schema.shape && (
        <ApproachForm
          approach={'approach' in settings ? settings.approach : undefined}
          path={[...path, 'approach']}
        />
      )}
      {settings.kind === 'drill' && <HolesForm holes={settings.holes} path={[...path, 'holes']} />}
      <FeedsForm job={job} settings={settings} path={[...path, 'feeds']} />
      <MountingForm tool={settings.tool} path={[...path, 'tool']} />
      {'boundary' in operation.schema.shape && (
        <BoundaryForm
          boundary={'boundary' in settings ? settings.boundary : undefined}
          path={[...path, 'boundary']}
        />
      )}
      {others.some(isAdvanced) && (
        <Fold title="More settings">
          {!canTilt && posture && <PostureForm setting={posture} />}
          <Fields of={others.filter(isAdvanced)} />
        </Fold>
      )}
    </>
  );
}

/** A step-over or a ridge height. Giving one clears the other. */
function Spacing({ setting: { schema, path, automatic } }: { setting: Setting }) {
  const parent = path.slice(0, -1);
  const settings = useSetting<Record<string, number | undefined>>(parent);
  const key = String(path.at(-1));
  const isSpacedByHand = SPACINGS.some((name) => settings[name] !== undefined);
  return (
    <NumberInput
      info={fields.get(schema)!}
      place={placeOf(path)}
      value={settings[key]}
      automatic={isSpacedByHand ? undefined : automatic}
      onCommit={(value) => {
        const cleared = value === undefined ? {} : { stepover: undefined, scallop: undefined };
        void jobs.edit(parent, { ...settings, ...cleared, [key]: value }, placeOf(path));
      }}
    />
  );
}
