import type { ComponentType, KeyboardEvent } from 'react';
import { isFinishing } from '../../job/auto/commission.ts';
import { PlanCard } from '../auto/PlanCard.tsx';
import { usePlanning } from '../auto/planning.ts';
import { CutsOffer } from '../design/CutsOffer.tsx';
import { DesignPanel } from '../design/DesignPanel.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { useJobs } from '../state/app.ts';
import { designOf, type Draft } from '../state/draft.ts';
import { currentResult } from '../state/job-store.ts';
import { goToStep, type Step, useView } from '../state/view.ts';
import { CheckPanel } from './CheckPanel.tsx';
import { CutsPanel } from './CutsPanel.tsx';
import { ExportPanel } from './ExportPanel.tsx';
import { ModelPanel } from './ModelPanel.tsx';
import { StockPanel } from './StockPanel.tsx';

const STEPS: Record<Step, { label: string; Panel: ComponentType<{ draft: Draft }> }> = {
  model: { label: 'Model', Panel: ModelPanel },
  stock: { label: 'Stock and machine', Panel: StockPanel },
  cuts: { label: 'Cuts', Panel: CutsPanel },
  check: { label: 'Check', Panel: CheckPanel },
  export: { label: 'Export', Panel: ExportPanel },
};
const DESIGN_STEPS = { ...STEPS, model: { label: 'Design', Panel: DesignPanel } };
const ORDER = Object.keys(STEPS) as Step[];
const STRIDES: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

export function Steps({ draft }: { draft: Draft }) {
  const step = useView((state) => state.step);
  const findings = useJobs((state) => currentResult(state)?.report.findings);
  const serious = findings?.filter(({ severity }) => severity !== 'note') ?? [];
  const steps = designOf(draft.job) ? DESIGN_STEPS : STEPS;
  const { Panel } = steps[step];
  const planning = usePlanning(draft);
  const isPlannable = draft.job.operations.some(isFinishing);

  function onKeyDown(event: KeyboardEvent) {
    if (!(event.key in STRIDES)) return;
    event.preventDefault();
    const next = ORDER.at((ORDER.indexOf(step) + STRIDES[event.key]) % ORDER.length)!;
    goToStep(next);
    document.getElementById(`step-${next}`)?.focus();
  }

  return (
    <>
      <div
        className="rail"
        role="tablist"
        aria-label="Steps"
        aria-orientation="vertical"
        onKeyDown={onKeyDown}
      >
        {ORDER.map((name) => (
          <button
            key={name}
            id={`step-${name}`}
            type="button"
            role="tab"
            aria-selected={name === step}
            aria-controls="step-panel"
            tabIndex={name === step ? 0 : -1}
            onClick={() => goToStep(name)}
          >
            <Icon name={name} />
            {steps[name].label}
            {name === 'check' && serious.length > 0 && (
              <span className={`badge ${serious[0].severity}`} aria-hidden="true">
                {serious.length}
              </span>
            )}
          </button>
        ))}
      </div>
      <div key={step} className="panel" id="step-panel" role="tabpanel" aria-labelledby={`step-${step}`}>
        <h2 className="unseen">{steps[step].label}</h2>
        <ErrorBoundary what="This step">
          {step === 'cuts' && isPlannable && <PlanCard draft={draft} planning={planning} />}
          {step === 'cuts' && !draft.job.plan && <CutsOffer draft={draft} />}
          <Panel key={draft.handle.id} draft={draft} />
        </ErrorBoundary>
      </div>
    </>
  );
}
