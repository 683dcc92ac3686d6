import { sizeOf } from '../../geometry/box.ts';
import { jobSchema, ORIGINS, stockSchema } from '../../job/schema.ts';
import { usualStockBeside } from '../../job/setup.ts';
import { machineSchema, settingApplies } from '../../machine/settings.ts';
import { LibraryForm } from '../advice/LibraryForm.tsx';
import { FixturesForm } from '../collisions/FixturesForm.tsx';
import { Fields, Fold, Group } from '../forms/Fields.tsx';
import { isAdvanced, isBasic, keyOf, settingsOf } from '../forms/schema.ts';
import { BlockDiagram } from '../pictures/diagrams.tsx';
import { useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { isTurned } from '../state/machine-change.ts';
import { MachineForm } from './MachineForm.tsx';
import { HoldingForm, TurningForm } from './TurningForm.tsx';

const GENERAL = settingsOf(jobSchema, []);
const general = (key: string) => GENERAL.filter((setting) => keyOf(setting) === key);
const MATERIAL = general('material').map((setting) => ({ ...setting, blank: 'Any wood' }));
const MACHINE = settingsOf(machineSchema, ['machine']).filter((setting) =>
  settingApplies('xyz', keyOf(setting)),
);

export function StockPanel({ draft }: { draft: Draft }) {
  const { job, model } = draft;
  const box = useJobs(({ part }) => part?.box);
  const [width, depth, height] = box ? sizeOf(box) : [];
  const beside = 2 * usualStockBeside({ ...job, stock: { ...job.stock, width: undefined } });
  const stock = settingsOf(stockSchema, ['stock'], {
    width: width && width + beside,
    depth: depth && depth + beside,
    height: (height ?? 0) + job.stock.above + model.stockUnder,
  });
  return (
    <>
      {isTurned(job) ? (
        <Group title="Stock">
          <TurningForm job={job} />
          <Fields of={MATERIAL} />
        </Group>
      ) : (
        <Group title="Block">
          <BlockDiagram upright="thickness" origin={ORIGINS[job.origin].place} />
          <Fields of={[...stock.filter(isBasic), ...general('origin'), ...MATERIAL]} />
          <p className="quiet">
            A side left empty fits the model{beside > 0 && ', with room round it to hold it'}.
          </p>
        </Group>
      )}
      <MachineForm job={job} />
      <FixturesForm job={job} />
      <LibraryForm draft={draft} />
      {isTurned(job) ? (
        <Fold title="Stubs, chuck and tailstock">
          <HoldingForm job={job} />
          <Fields of={stock.filter((setting) => keyOf(setting) === 'roughed')} />
        </Fold>
      ) : (
        <Fold title="More about the stock">
          <Fields of={stock.filter(isAdvanced)} />
        </Fold>
      )}
      <Fold title="Heights, speeds and tolerance">
        <Fields of={[...GENERAL, ...MACHINE].filter(isAdvanced)} />
      </Fold>
    </>
  );
}
