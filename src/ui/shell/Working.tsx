import type { Progress } from '../../base/work.ts';
import { Icon } from '../pictures/Icon.tsx';
import { jobs } from '../state/app.ts';

export function Working({
  progress: { stage, fraction },
  onCancel = jobs.cancel,
}: {
  progress: Progress;
  onCancel?: () => void;
}) {
  return (
    <>
      <Icon name="busy" />
      <div className="words">
        <strong>{stage}…</strong>
        <progress value={fraction} aria-label={stage} />
      </div>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </>
  );
}
