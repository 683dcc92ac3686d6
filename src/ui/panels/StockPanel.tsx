import { sizeOf } from '../../geometry/box.ts';
import { jobSchema, ORIGINS, stockSchema } from '../../job/schema.ts';
import { machineSchema, settingApplies } from '../../machine/settings.ts';
import { Fields, Fold, Group } from '../forms/Fields.tsx';
import { isAdvanced, isBasic, keyOf, settingsOf } from '../forms/schema.ts';
import { BlockDiagram } from '../pictures/diagrams.tsx';
import { useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { MachineForm } from './MachineForm.tsx';

const GENERAL = settingsOf(jobSchema, []).filter((setting) => keyOf(setting) !== 'name');
const MACHINE = settingsOf(machineSchema, ['machine']).filter((setting) =>
  settingApplies('xyz', keyOf(setting)),
);

export function StockPanel({ draft: { job, model } }: { draft: Draft }) {
  const box = useJobs(({ part }) => part?.box);
  const [width, depth, height] = box ? sizeOf(box) : [];
  const stock = settingsOf(stockSchema, ['stock'], {
    width,
    depth,
    height: (height ?? 0) + job.stock.above + model.stockUnder,
  });
  return (
    <>
      <Group title="Block">
        <BlockDiagram upright="thickness" origin={ORIGINS[job.origin].place} />
        <Fields of={[...stock, ...GENERAL].filter(isBasic)} />
        <p className="quiet">A side left empty fits the model.</p>
      </Group>
      <MachineForm job={job} />
      <Fold title="More about the stock">
        <Fields of={stock.filter(isAdvanced)} />
      </Fold>
      <Fold title="Heights, speeds and tolerance">
        <Fields of={[...GENERAL, ...MACHINE].filter(isAdvanced)} />
      </Fold>
    </>
  );
}
