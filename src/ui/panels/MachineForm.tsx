import { useState } from 'react';
import { fields } from '../../base/fields.ts';
import type { Job } from '../../job/schema.ts';
import {
  automaticSettingsOf,
  type Machine,
  MACHINES,
  machineSchema,
  settingApplies,
} from '../../machine/settings.ts';
import { Fields, Fold, Group } from '../forms/Fields.tsx';
import { Select } from '../forms/inputs.tsx';
import { isAdvanced, isBasic, keyOf, settingsOf } from '../forms/schema.ts';
import { jobs } from '../state/app.ts';
import { needsRotaries, onMachine } from '../state/machine-change.ts';

const KIND_PLACE = 'machine.kind';

export function MachineForm({ job }: { job: Job }) {
  const { kind } = job.machine;
  const [isAsking, setAsking] = useState(false);
  const settings = settingsOf(machineSchema, ['machine'], automaticSettingsOf(kind)).filter(
    (setting) => keyOf(setting) !== 'kind' && settingApplies(kind, keyOf(setting)),
  );
  const ofRotaries = settings.filter(
    (setting) => isAdvanced(setting) && !settingApplies('xyz', keyOf(setting)),
  );

  function choose(next: Machine['kind'], isConfirmed = false) {
    const losesTilt = !MACHINES[next].rotary && needsRotaries(job);
    setAsking(losesTilt && !isConfirmed);
    if (!losesTilt || isConfirmed) void jobs.edit([], onMachine(job, next), KIND_PLACE);
  }

  return (
    <>
      <Group title="Machine">
        <Select
          info={fields.get(machineSchema.shape.kind)!}
          place={KIND_PLACE}
          table={MACHINES}
          value={kind}
          onCommit={(name) => choose(name as Machine['kind'])}
        />
        {isAsking && (
          <div className="card offer" role="alert">
            <p>This job tilts the cutter, which a three-axis machine cannot do.</p>
            <button type="button" className="primary" onClick={() => choose('xyz', true)}>
              Use three axes, and cut upright
            </button>
            <button type="button" onClick={() => setAsking(false)}>
              Keep five axes
            </button>
          </div>
        )}
        {MACHINES[kind].rotary && <p className="quiet">{MACHINES[kind].help}</p>}
        <Fields of={settings.filter(isBasic)} />
      </Group>
      {ofRotaries.length > 0 && (
        <Fold title="Pivots and rotary limits">
          <Fields of={ofRotaries} />
        </Fold>
      )}
    </>
  );
}
