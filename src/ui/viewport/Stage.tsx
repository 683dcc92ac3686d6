import { lazy, Suspense, useState } from 'react';
import { DesignNotes } from '../design/DesignNotes.tsx';
import { useIsDesigning } from '../design/state.ts';
import { CurvatureLegend } from '../parts/CurvatureLegend.tsx';
import { useShowsCurvature } from '../parts/state.ts';
import { ErrorBoundary } from '../shell/ErrorBoundary.tsx';
import { useJobs } from '../state/app.ts';
import { drawnResult } from '../state/job-store.ts';
import { useHeatmap } from '../state/measures.ts';
import { useStock } from '../state/stock.ts';
import { showsStock, useView } from '../state/view.ts';
import { MapLegend } from '../zones/MapLegend.tsx';
import { CameraButtons, PickingBar, ViewButtons } from './controls.tsx';
import { rangeFor } from './heat-scale.ts';
import { HeatLegend, PathLegend, TouchLegend } from './legends.tsx';

const Viewport = lazy(() => import('./Viewport.tsx'));

/** More losses than this within a minute mean that the graphics card cannot cope. */
const MOST_LOSSES = 4;
const LOSS_MEMORY_MS = 60_000;

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl2');
  context?.getExtension('WEBGL_lose_context')?.loseContext();
  return context !== null;
}

/** The 3D view and everything that floats over it. */
export function Stage() {
  const [canvas, setCanvas] = useState(() => ({ id: 0, works: hasWebGl(), losses: [] as number[] }));
  const result = useJobs(drawnResult);
  const isStale = useJobs(({ draft, progress }) => !progress && draft !== result?.draft);
  const view = useView((state) => state.view);
  const showsCurvature = useShowsCurvature();
  const isDesigning = useIsDesigning();
  const range = useView((state) => state.heatRange);
  const { value: heatmap, failure } = useHeatmap(view === 'heatmap' && canvas.works);
  const scale = result && { gouge: 2 * result.draft.job.tolerance, left: range ?? rangeFor(result.report) };

  function renew(losses: number[]) {
    setCanvas({ id: canvas.id + 1, works: losses.length <= MOST_LOSSES && hasWebGl(), losses });
  }
  const onContextLost = () =>
    renew([...canvas.losses.filter((time) => Date.now() - time < LOSS_MEMORY_MS), Date.now()]);

  return (
    <div className="stage">
      {canvas.works ? (
        <ErrorBoundary what="The 3D view">
          <Suspense>
            <Viewport
              key={canvas.id}
              heat={heatmap && scale && { heatmap, scale }}
              onContextLost={onContextLost}
            />
          </Suspense>
        </ErrorBoundary>
      ) : (
        <div className="fallback">
          <strong>The 3D view needs WebGL 2, which this browser is not providing.</strong>
          <p className="quiet">Planning, checking, the section, the G-code and export all work without it.</p>
          <button type="button" onClick={() => renew([])}>
            Try again
          </button>
        </div>
      )}
      <ViewButtons canDraw={canvas.works} />
      {canvas.works && (
        <>
          <div className="stage-notes">
            <PickingBar />
            {isDesigning && <DesignNotes />}
            {result && isStale && view !== 'model' && <p className="chip">From before your last change</p>}
            {result && view === 'heatmap' && !heatmap && (
              <p className="chip">{failure ?? 'Painting the heatmap…'}</p>
            )}
            {result && showsStock(view) && <StockNote />}
          </div>
          <div className="stage-foot">
            {result && view === 'toolpath' && <PathLegend result={result} />}
            {result?.traces && view !== 'model' && <TouchLegend result={result} />}
            {scale && heatmap && <HeatLegend scale={scale} />}
            {showsCurvature && <CurvatureLegend />}
            <MapLegend />
            <CameraButtons />
          </div>
        </>
      )}
    </div>
  );
}

function StockNote() {
  const result = useJobs(drawnResult)!;
  const target = useView(({ position, isPlaying }) =>
    isPlaying ? undefined : (position ?? result.motion.travels.length - 1),
  );
  const note = useStock((stock) => {
    if (stock.failure && stock.result === result) return stock.failure;
    if (stock.result !== result || (target !== undefined && stock.position !== target))
      return 'Cutting the stock…';
    return (
      stock.coarseCell &&
      `Shown on a ${stock.coarseCell.toPrecision(2)} mm grid, coarser than the cutter's marks`
    );
  });
  return note && <p className="chip">{note}</p>;
}
