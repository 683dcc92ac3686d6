import { lazy, Suspense } from 'react';
import { Fold } from '../forms/Fields.tsx';

const StripPlot = lazy(() => import('./StripPlot.tsx'));

export function StripFold({ cut }: { cut: number }) {
  return (
    <Fold title="Predicted strip">
      <Suspense>
        <StripPlot cut={cut} />
      </Suspense>
    </Fold>
  );
}
