import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect } from 'react';
import type { Box } from '../../geometry/box.ts';
import type { Heatmap } from '../../simulate/report.ts';
import { jobs, useJobs } from '../state/app.ts';
import { drawnResult, type PlacedPart } from '../state/job-store.ts';
import { useStock } from '../state/stock.ts';
import { useView } from '../state/view.ts';
import { SurfaceEditing } from '../surface/ControlNet.tsx';
import { useIsReshaping } from '../surface/editor.ts';
import { BlockOutline, BoundaryOutline, Marker, SlicePlane, Table, Triad } from './Guides.tsx';
import type { HeatScale } from './heat-scale.ts';
import { Paths } from './Paths.tsx';
import { rig } from './rig.ts';
import { HeatSurface, PartSurface, StockSurface } from './Surfaces.tsx';
import { ToolModel } from './ToolModel.tsx';

export interface SceneProps {
  readonly heat?: { readonly heatmap: Heatmap; readonly scale: HeatScale };
}

export function Scene({ heat }: SceneProps) {
  const part = useJobs((state) => state.part);
  const result = useJobs(drawnResult);
  const view = useView((state) => state.view);
  const slice = useView((state) => state.slice);
  const spot = useView(({ finding, step }) => (step === 'check' ? finding?.at : undefined));
  const hasStock = useStock((state) => state.result === result && state.tiles.size > 0) && view === 'stock';
  const isReshaping = useIsReshaping();
  useRedrawOnChange();
  if (!part) return null;
  const box = part.stock ?? part.box;
  return (
    <>
      <Camera box={box} part={part} />
      <hemisphereLight args={['#ffffff', '#857c72', 1.3]} position={[0.2, -0.45, 1]} />
      <Table box={box} />
      <SurfaceEditing part={part} isReshaping={isReshaping} />
      <group visible={!isReshaping}>
        <PartSurface part={part} visible={!heat && !hasStock} />
        {heat && <HeatSurface {...heat} />}
        {hasStock && <StockSurface />}
        <group visible={view === 'toolpath'}>
          <Paths result={result} />
        </group>
      </group>
      {part.stock && (view === 'model' || view === 'toolpath') && (
        <>
          <BlockOutline box={box} />
          <Triad box={box} />
          <BoundaryOutline z={box.max[2]} />
        </>
      )}
      {result && view !== 'model' && <ToolModel result={result} />}
      {slice && <SlicePlane box={box} slice={slice} />}
      {spot && <Marker at={spot} />}
    </>
  );
}

/** Frames are drawn on demand, and taking something out of the scene does not ask for one by itself. */
function useRedrawOnChange(): void {
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => {
    const redraw = () => invalidate();
    const stops = [
      useView.subscribe(redraw),
      useStock.subscribe(redraw),
      jobs.store.subscribe(
        (now, before) => (now.passes !== before.passes || now.part !== before.part) && redraw(),
      ),
    ];
    return () => stops.forEach((stop) => stop());
  }, [invalidate]);
}

function Camera({ box, part }: { box: Box; part: PlacedPart }) {
  const invalidate = useThree((state) => state.invalidate);
  const canvas = useThree(({ gl }) => gl.domElement);
  const aspect = useThree(({ size }) => size.width / size.height);
  const aim = useView((state) => state.aim);
  useLayoutEffect(
    () => rig.attach(canvas.closest<HTMLElement>('.viewport')!, () => invalidate()),
    [canvas, invalidate],
  );
  useLayoutEffect(() => rig.hold(part.framing, part.shift, box), [part, box]);
  useLayoutEffect(() => rig.frame(box, aspect || 1), [box, aspect]);
  useEffect(() => rig.take(aim), [aim]);
  return <primitive object={rig.camera} />;
}
