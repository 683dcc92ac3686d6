import { jobs } from '../state/app.ts';
import { type Draft, factorOf } from '../state/draft.ts';

/** For a model that its file's own units make too large or too small to cut, until the user sizes it. */
export function ScaleOffer({ draft: { job, model } }: { draft: Draft }) {
  if (!model.scaleSuggestion || factorOf(job) !== 1) return null;
  const { scale, reason } = model.scaleSuggestion;
  return (
    <div className="card offer">
      <p>{reason}</p>
      <button type="button" className="primary" onClick={() => jobs.edit(['placement', 'scale'], scale)}>
        Scale it by {scale}
      </button>
    </div>
  );
}
