import { type ReactNode, useState } from 'react';
import type { Advised } from '../../job/advice/apply.ts';
import { USUAL_RIDGE } from '../../job/advice/subject.ts';
import { STEEP_TILT_LIMIT } from '../../toolpath/lean/settings.ts';
import type { Advice, AdviceQuestion } from '../../workers/advice-queries.ts';
import { Refusal } from '../forms/Refusal.tsx';
import { Working } from '../shell/Working.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { useConsulting } from '../state/consult.ts';
import { type Draft, setupKeyOf } from '../state/draft.ts';
import { leans } from '../state/machine-change.ts';
import { CutterAnswer } from './CutterAnswer.tsx';
import { DirectionAnswer } from './DirectionAnswer.tsx';
import { LibraryForm } from './LibraryForm.tsx';
import './advice.css';

/** All that both answers depend on. Taking an answer changes none of it. */
function groundsOf(draft: Draft, settings: Advised): unknown[] {
  const { machine, tolerance } = draft.job;
  const own = settings.kind === 'finish' ? settings : undefined;
  const extent = [own?.only, own?.avoid, own?.boundary, own?.depth];
  const limit = own?.tilt?.limit ?? STEEP_TILT_LIMIT;
  return [setupKeyOf(draft), machine, tolerance, extent, limit, settings.scallop ?? USUAL_RIDGE];
}

/** Questions about one finishing cut, each answered on request. */
export default function AdviceForm({ cut }: { cut: number }) {
  const draft = useJobs((state) => state.draft!);
  const { operations, library, clearance } = draft.job;
  const settings = operations[cut] as Advised;
  const grounds = groundsOf(draft, settings);
  const applyAt = (about: string) => (next: Advised) =>
    void jobs.edit(['operations', cut], next, `advice.${about}`);
  return (
    <>
      <Question
        label="Find the largest cutter that fits"
        draft={draft}
        question={{ about: 'cutter', cut }}
        grounds={[grounds, library, clearance, settings.tool.holder]}
      >
        {({ cutter }, isStale) =>
          cutter && (
            <CutterAnswer advice={cutter} isStale={isStale} settings={settings} onApply={applyAt('cutter')} />
          )
        }
      </Question>
      {settings.kind === 'finish' && (
        <Question
          label="Find the best direction"
          draft={draft}
          question={{ about: 'direction', cut }}
          grounds={[grounds, settings.tool.cutter, leans(settings)]}
        >
          {({ direction }) =>
            direction && (
              <DirectionAnswer advice={direction} settings={settings} onApply={applyAt('direction')} />
            )
          }
        </Question>
      )}
      <LibraryForm draft={draft} />
    </>
  );
}

interface QuestionProps {
  readonly label: string;
  readonly draft: Draft;
  readonly question: AdviceQuestion;
  /** The answer is out of date once these change. */
  readonly grounds: unknown;
  readonly children: (answer: Advice, isStale: boolean) => ReactNode;
}

function Question({ label, draft, question, grounds, children }: QuestionProps) {
  const { progress, answer, failure, ask, cancel } = useConsulting('advice');
  const [askedOn, setAskedOn] = useState<string>();
  const now = JSON.stringify(grounds);
  const isStale = askedOn !== now;

  function onClick() {
    setAskedOn(now);
    void ask(draft, question);
  }

  return (
    <div className="advice" role="group" aria-label={`Advice on the ${question.about}`}>
      {progress ? (
        <div className="asking">
          <Working progress={progress} onCancel={cancel} />
        </div>
      ) : (
        <button type="button" onClick={onClick}>
          {label}
        </button>
      )}
      {failure && (
        <p className="refusal" role="alert">
          {failure}
        </p>
      )}
      {answer && isStale && <p className="card warned">The job has changed since this answer. Ask again.</p>}
      {answer && children(answer, isStale)}
      <Refusal place={`advice.${question.about}`} />
    </div>
  );
}
