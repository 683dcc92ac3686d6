import type { Progress } from '../../base/work.ts';
import { Icon } from '../pictures/Icon.tsx';
import { jobs } from '../state/app.ts';

export function Working({ progress: { stage, fraction } }: { progress: Progress }) {
  return (
    <>
      <Icon name="busy" />
      <div className="words">
        <strong>{stage}…</strong>
        <progress value={fraction} aria-label={stage} />
      </div>
      <button type="button" onClick={jobs.cancel}>
        Cancel
      </button>
    </>
  );
}
