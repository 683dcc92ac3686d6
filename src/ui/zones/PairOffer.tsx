import { useEffect, useState } from 'react';
import { parseJob } from '../../job/parse.ts';
import type { Gain } from '../../job/zones/gain.ts';
import { finishingOf, type Pairing } from '../../job/zones/two-cutters.ts';
import { POSTS } from '../../machine/posts/index.ts';
import type { Machine } from '../../machine/settings.ts';
import { duration, mm } from '../../simulate/summary.ts';
import { PAIRS } from '../../toolpath/zones/pairs.ts';
import { Select } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { reveal } from '../forms/reveal.ts';
import { setParts } from '../parts/state.ts';
import { Working } from '../shell/Working.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { useConsulting } from '../state/consult.ts';
import type { Draft } from '../state/draft.ts';
import { ablePost, FIVE_AXIS_MACHINES, hasFiveAxes, onMachine } from '../state/machine-change.ts';
import { setView } from '../state/view.ts';

const PLACE = 'two-cutters';
const NOTICEABLE = 0.02;

/** Measures what a pair of cutters gains, and makes that job. One that leans comes with a machine that can. */
export function PairOffer({ draft, pairing }: { draft: Draft; pairing: Pairing }) {
  const { job } = draft;
  const [kind, setKind] = useState<Machine['kind']>('xyzac');
  const { ask, cancel, answer, progress, failure } = useConsulting('zones');
  useEffect(() => cancel, [cancel, job, kind]);
  const { leans } = PAIRS[pairing.pair];
  const needsMachine = leans && !hasFiveAxes(job);
  const post = ablePost(job.machine.post, kind) ?? 'linuxcnc';

  function measure() {
    const tried = needsMachine ? parseJob(onMachine(job, kind, post)) : job;
    void ask({ ...draft, job: tried }, { kind: 'gain', ...pairing });
  }

  return (
    <>
      {needsMachine && (
        <>
          <p className="quiet">A flat cutter needs five axes, and this job is set for three.</p>
          <Select
            info={{
              label: 'Five-axis machine',
              help: `With two cutters the job would use this machine, and ${POSTS[post].label}.`,
            }}
            place="offered-machine"
            table={FIVE_AXIS_MACHINES}
            value={kind}
            onCommit={(name) => setKind(name as Machine['kind'])}
          />
        </>
      )}
      {progress && (
        <div className="mapping" role="status">
          <Working progress={progress} onCancel={cancel} />
        </div>
      )}
      {failure && <p role="alert">{failure}</p>}
      {answer?.gain && <Verdict gain={answer.gain} changesMachine={needsMachine} />}
      {!progress && !answer && (
        <button type="button" onClick={measure}>
          Try a {leans ? 'flat cutter' : 'bull-nose'} and a ball
        </button>
      )}
      <Refusal place={PLACE} />
    </>
  );
}

function Verdict({ gain, changesMachine }: { gain: Gain; changesMachine: boolean }) {
  const { job, alone, paired, isWorthIt, advice } = gain;
  // Both are spaced by ridge height, which the job itself may not be.
  const now = useJobs(({ result, draft }) => (result?.draft === draft ? result?.report : undefined));
  const rows = Object.entries({
    ...(now && Math.abs(now.minutes / alone.minutes - 1) > NOTICEABLE && { 'The job now': now }),
    'Ball alone': alone,
    'Two cutters': paired ?? alone,
  });

  function accept() {
    void jobs.edit([], job, PLACE);
    setParts({ showsMap: false });
    setView({ step: 'cuts', view: 'toolpath', operation: finishingOf(job).start });
  }

  return (
    <div
      className={isWorthIt ? 'card offer' : 'card'}
      role="status"
      aria-label="What two cutters gain"
      ref={reveal}
    >
      <p>{advice}</p>
      {paired && (
        <>
          <table className="gains">
            <thead className="quiet">
              <tr>
                <td />
                <th scope="col">Time</th>
                <th scope="col">Ridges</th>
              </tr>
            </thead>
            <tbody>
              {rows.map(([label, measured]) => (
                <tr key={label}>
                  <th scope="row">{label}</th>
                  <td>{duration(measured.minutes)}</td>
                  <td>{mm(measured.ridge)}</td>
                </tr>
              ))}
            </tbody>
          </table>
          <button type="button" className={isWorthIt ? 'primary' : undefined} onClick={accept}>
            {isWorthIt ? 'Make this job' : 'Make it anyway'}
            {changesMachine && ', on five axes'}
          </button>
        </>
      )}
    </div>
  );
}
