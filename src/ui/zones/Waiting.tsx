import type { Progress } from '../../base/work.ts';

export function Waiting({
  progress: { stage, fraction },
  onCancel,
}: {
  progress: Progress;
  onCancel(): void;
}) {
  return (
    <div className="mapping" role="status">
      <div className="words">
        <span className="quiet">{stage}…</span>
        <progress value={fraction} aria-label={stage} />
      </div>
      <button type="button" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
