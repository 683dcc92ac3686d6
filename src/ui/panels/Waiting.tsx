import { useJobs } from '../state/app.ts';

/** Stands in for what needs a checked program, while the open job has none. */
export function Waiting({ what }: { what: string }) {
  const isBusy = useJobs(({ progress }) => progress !== undefined);
  return (
    <p className="card quiet">
      {what} will be here {isBusy ? 'as soon as the check is done' : 'once the job has been checked'}.
    </p>
  );
}
