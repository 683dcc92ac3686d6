import { lazy, Suspense, useEffect } from 'react';
import { useJobs } from '../state/app.ts';
import { isUnsaved } from '../state/job-store.ts';
import { useView } from '../state/view.ts';
import { ErrorBoundary } from './ErrorBoundary.tsx';
import { FileIntake } from './FileIntake.tsx';
import { Header } from './Header.tsx';
import { Home } from './Home.tsx';
import { Notices } from './Notices.tsx';

const Workspace = lazy(() => import('./Workspace.tsx'));

export function App() {
  const draft = useJobs((state) => state.draft);
  const isHome = useView((state) => state.isHome);
  const hasWorkToLose = useJobs((state) => isUnsaved(state) || state.displaced !== undefined);

  const isBusy = useJobs(({ progress }) => progress !== undefined);

  // Fetched while the first model is read, rather than after it.
  useEffect(() => {
    if (isBusy) void Promise.allSettled([import('./Workspace.tsx'), import('../viewport/Viewport.tsx')]);
  }, [isBusy]);

  useEffect(() => {
    if (!hasWorkToLose) return undefined;
    const warn = (event: Event) => event.preventDefault();
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, [hasWorkToLose]);

  return (
    <>
      <title>{draft ? `${draft.job.name} · Burin` : 'Burin'}</title>
      <Header />
      <ErrorBoundary what="The workspace">
        <Suspense>{draft && !isHome ? <Workspace draft={draft} /> : <Home />}</Suspense>
      </ErrorBoundary>
      <Notices />
      <FileIntake />
    </>
  );
}
