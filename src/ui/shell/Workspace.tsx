import { lazy, Suspense } from 'react';
import { ClearanceDock } from '../collisions/ClearanceDock.tsx';
import { useIsComparing } from '../compare/state.ts';
import { ProfileDock } from '../design/leg/ProfileDock.tsx';
import { useIsDesigning } from '../design/state.ts';
import { CodeList } from '../inspect/CodeList.tsx';
import { RotaryDock } from '../inspect/RotaryDock.tsx';
import { Timeline } from '../inspect/Timeline.tsx';
import { UnrolledDock } from '../inspect/UnrolledDock.tsx';
import { Steps } from '../panels/Steps.tsx';
import { useJobs } from '../state/app.ts';
import type { Draft } from '../state/draft.ts';
import { drawnResult } from '../state/job-store.ts';
import { useView } from '../state/view.ts';
import { Stage } from '../viewport/Stage.tsx';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { Verdict } from './Verdict.tsx';
import '../styles/collisions.css';

const SectionDock = lazy(() => import('../inspect/SectionDock.tsx'));
const Compare = lazy(() => import('../compare/Compare.tsx'));

export default function Workspace({ draft }: { draft: Draft }) {
  return useIsComparing() ? <Compare /> : <Bench draft={draft} />;
}

function Bench({ draft }: { draft: Draft }) {
  const result = useJobs(drawnResult);
  const isDesigning = useIsDesigning();
  const showsCode = useView((state) => state.showsCode);
  const showsRotaries = useView((state) => state.showsRotaries);
  const showsClearance = useView((state) => state.showsClearance);
  const slice = useView((state) => state.slice);
  return (
    <main className="workspace">
      <Steps draft={draft} />
      <div className={isDesigning ? 'bench designing' : 'bench'}>
        <Verdict draft={draft} />
        <div className="views">
          <div className="pictures-of-job">
            <Stage />
            <ProfileDock />
            <ErrorBoundary what="The section">
              <Suspense>{slice && <SectionDock slice={slice} />}</Suspense>
            </ErrorBoundary>
            {showsRotaries && result && <RotaryDock result={result} />}
          </div>
          {showsCode && <CodeList result={result} />}
        </div>
        {showsClearance && result && !isDesigning && <ClearanceDock result={result} />}
        {result && !isDesigning && <UnrolledDock result={result} />}
        {!isDesigning && <Timeline result={result} />}
      </div>
    </main>
  );
}
