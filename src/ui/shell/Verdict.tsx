import { Icon } from '../pictures/Icon.tsx';
import { jobs, useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { currentResult, type Result } from '../state/job-store.ts';
import { goToFinding, goToStep, useView } from '../state/view.ts';
import { Working } from './Working.tsx';

/** Always in sight, and only ever about the job as it now stands. */
export function Verdict({ draft }: { draft: Draft }) {
  const progress = useJobs((state) => state.progress);
  const result = useJobs(currentResult);
  const mood = progress ? 'busy' : (result?.report.verdict ?? 'none');
  return (
    <div className={`verdict ${mood}`} role="status" aria-label="Verdict" aria-busy={mood === 'busy'}>
      {progress ? (
        <Working progress={progress} />
      ) : result ? (
        <Checked result={result} />
      ) : (
        <Unchecked draft={draft} />
      )}
    </div>
  );
}

function Checked({ result: { report } }: { result: Result }) {
  const step = useView((state) => state.step);
  const serious = report.findings.find(({ severity }) => severity !== 'note');
  const hasPassed = report.verdict === 'pass';
  return (
    <>
      <Icon name={hasPassed ? 'check' : 'fault'} />
      <div className="words">
        <strong>{report.summary}</strong>
        <span className="quiet">Not checked: {report.notChecked.join(', ')}.</span>
      </div>
      {serious && (
        <button type="button" onClick={() => goToFinding(serious)}>
          {hasPassed ? 'See the warning' : 'Show me'}
        </button>
      )}
      {hasPassed && step !== 'export' && (
        <button type="button" className="primary" onClick={() => goToStep('export')}>
          Get G-code
        </button>
      )}
    </>
  );
}

function Unchecked({ draft }: { draft: Draft }) {
  const obstacle = useJobs((state) => state.obstacle);
  const last = useJobs(({ result }) => result?.draft);
  return (
    <>
      <Icon name="warning" />
      <div className="words">
        <strong>{obstacle ? 'There is no program yet.' : 'Stopped. This job has not been checked.'}</strong>
        <span className={obstacle ? undefined : 'quiet'}>
          {obstacle ?? 'There is nothing to export until it is.'}
        </span>
      </div>
      {last?.handle === draft.handle && (
        <button type="button" onClick={() => jobs.reopen(last)}>
          Undo the change
        </button>
      )}
      <button type="button" className={obstacle ? undefined : 'primary'} onClick={() => jobs.reopen(draft)}>
        {obstacle ? 'Try again' : 'Carry on'}
      </button>
    </>
  );
}
