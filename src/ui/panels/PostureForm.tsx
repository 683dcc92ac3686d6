import { useState } from 'react';
import { fields } from '../../base/fields.ts';
import { suitedCutter } from '../../job/defaults.ts';
import type { Machine } from '../../machine/settings.ts';
import type { Cutter } from '../../tooling/cutter.ts';
import { POSTURES, type PostureName } from '../../toolpath/postures/index.ts';
import { Select } from '../forms/inputs.tsx';
import { reveal } from '../forms/reveal.ts';
import type { Setting } from '../forms/schema.ts';
import { jobs, useJobs, useSetting } from '../state/app.ts';
import { FIVE_AXIS_MACHINES, hasFiveAxes, onMachine } from '../state/machine-change.ts';
import { placeOf, withValue } from '../state/paths.ts';

const YOUR_MACHINE = { label: 'Your machine', help: 'Its pivots and limits are under Stock and machine.' };

/** A posture that the machine cannot take is offered together with a machine that can. */
export function PostureForm({ setting: { schema, path } }: { setting: Setting }) {
  const job = useJobs(({ draft }) => draft!.job);
  const posture = useSetting<PostureName>(path);
  const cutterPath = [...path.slice(0, -1), 'tool', 'cutter'];
  const cutter = useSetting<Cutter>(cutterPath);
  const [wanted, setWanted] = useState<PostureName>();
  const [kind, setKind] = useState<Machine['kind']>('xyzac');

  const withPosture = (base: unknown, name: PostureName) =>
    withValue(withValue(base, path, name), cutterPath, suitedCutter(cutter, name));

  function choose(name: PostureName) {
    const isBeyond = POSTURES[name].leans && !hasFiveAxes(job);
    setWanted(isBeyond ? name : undefined);
    if (!isBeyond) void jobs.edit([], withPosture(job, name), placeOf(path));
  }

  function accept() {
    void jobs.edit([], withPosture(onMachine(job, kind), wanted!), placeOf(path));
    setWanted(undefined);
  }

  return (
    <>
      <Select
        info={fields.get(schema)!}
        place={placeOf(path)}
        table={POSTURES}
        value={posture}
        onCommit={(name) => choose(name as PostureName)}
      />
      {wanted && (
        <div className="card offer" role="alert" ref={reveal}>
          <p>{POSTURES[wanted].label} needs five axes, and this job is set for three.</p>
          <Select
            info={YOUR_MACHINE}
            place="offered-machine"
            table={FIVE_AXIS_MACHINES}
            value={kind}
            onCommit={(name) => setKind(name as Machine['kind'])}
          />
          <button type="button" className="primary" onClick={accept}>
            Use this machine, and tilt
          </button>
          <button type="button" onClick={() => setWanted(undefined)}>
            Stay upright
          </button>
        </div>
      )}
    </>
  );
}
