import { useShownProblem } from '../forms/Refusal.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { jobs, useJobs } from '../state/app.ts';

const Dismiss = ({ onClick }: { onClick: () => void }) => (
  <button type="button" className="plain" aria-label="Dismiss" onClick={onClick}>
    <Icon name="close" />
  </button>
);

/** Messages that have no place of their own on the page. */
export function Notices() {
  const problem = useJobs((state) => state.problem);
  const displaced = useJobs((state) => state.displaced);
  const shown = useShownProblem((state) => state.problem);
  return (
    <div className="notices">
      {problem && problem !== shown && (
        <div className="notice danger" role="alert">
          <Icon name="warning" />
          <p>
            {problem.message} <span className="quiet">Your job is as it was.</span>
          </p>
          <Dismiss onClick={() => jobs.store.setState({ problem: undefined })} />
        </div>
      )}
      {displaced && (
        <div className="notice" role="alert">
          <Icon name="note" />
          <p>“{displaced.job.name}” had changes that were not saved.</p>
          <button type="button" onClick={() => jobs.reopen(displaced)}>
            Go back to it
          </button>
          <Dismiss onClick={() => jobs.store.setState({ displaced: undefined })} />
        </div>
      )}
    </div>
  );
}
