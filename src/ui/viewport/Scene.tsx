import { useThree } from '@react-three/fiber';
import { useEffect, useLayoutEffect, useMemo } from 'react';
import type { Box } from '../../geometry/box.ts';
import type { Heatmap } from '../../simulate/report.ts';
import { FindingMarks } from '../collisions/FindingMarks.tsx';
import { FixtureLayer } from '../collisions/FixtureLayer.tsx';
import { DesignLayer } from '../design/DesignLayer.tsx';
import { usePreview } from '../design/preview.ts';
import { isDesigning as showsDesign, useIsDesigning } from '../design/state.ts';
import { MeasureLine } from '../parts/MeasureLine.tsx';
import { useParts, useShownMap } from '../parts/state.ts';
import { ReachLayer } from '../reach/ReachLayer.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { drawnResult, type PlacedPart } from '../state/job-store.ts';
import { useStock } from '../state/stock.ts';
import { usePalette } from '../state/theme.ts';
import { useFoundTouches } from '../state/touches.ts';
import { showsStock, useView } from '../state/view.ts';
import { SurfaceEditing } from '../surface/ControlNet.tsx';
import { useIsReshaping } from '../surface/editor.ts';
import { MapSurface } from '../zones/MapSurface.tsx';
import { BlockOutline, BoundaryOutline, Marker, SlicePlane, Table, Triad } from './Guides.tsx';
import type { HeatScale } from './heat-scale.ts';
import { OnMachine, useMachine } from './machine/MachineModel.tsx';
import { WOOD } from './materials.ts';
import { BlankGhost, extentOf, Fittings, SolidMesh } from './Mounting.tsx';
import { Paths } from './Paths.tsx';
import { rig } from './rig.ts';
import { CORNER_VIEW, MACHINE_VIEW } from './standard-views.ts';
import { HeatSurface, PartSurface, StockSurface } from './Surfaces.tsx';
import { Tabs } from './Tabs.tsx';
import { ToolModel, Touches } from './ToolModel.tsx';

export interface SceneProps {
  readonly heat?: { readonly heatmap: Heatmap; readonly scale: HeatScale };
}

export function Scene({ heat }: SceneProps) {
  const part = useJobs((state) => state.part);
  const result = useJobs(drawnResult);
  const view = useView((state) => state.view);
  const slice = useView((state) => state.slice);
  const spot = useView(({ finding, offset, step }) =>
    step === 'check' ? (finding?.at ?? offset?.at) : undefined,
  );
  const offset = useView((state) => state.offset);
  const { avoid, casting } = usePalette();
  const showsFittings =
    useView(({ step }) => step === 'stock') && Boolean(part?.mount ?? part?.fixtures.length);
  const whole = useMemo(() => part && extentOf(part), [part]);
  const extent = useMemo(() => part && extentOf(part, showsFittings), [part, showsFittings]);
  const hasStock = useStock((state) => state.result === result && state.tiles.size > 0) && showsStock(view);
  const machine = useMachine(view === 'machine' ? result : undefined);
  const isReshaping = useIsReshaping();
  const isDesigning = useIsDesigning();
  const map = useShownMap();
  useRedrawOnChange();
  if (!part || !extent || !whole) return null;
  const { mount, misfit } = part;
  const showsGuides = view === 'model' || view === 'toolpath';
  const box = part.stock ?? part.box;
  return (
    <>
      <Camera
        box={machine?.layout.bounds ?? extent}
        part={part}
        machine={machine?.result.draft.job.machine.kind}
        isWide={showsFittings}
      />
      <hemisphereLight args={['#ffffff', '#857c72', 1.3]} position={[0.2, -0.45, 1]} />
      {!machine && !mount && <Table box={whole} />}
      <OnMachine machine={machine}>
        <SurfaceEditing part={part} isReshaping={isReshaping} />
        <DesignLayer part={part} />
        <group visible={!isReshaping && !isDesigning}>
          <PartSurface part={part} visible={!heat && !hasStock && !map} />
          {map && <MapSurface map={map} />}
          <ReachLayer part={part} result={result} />
          {heat && <HeatSurface {...heat} />}
          {hasStock && <StockSurface />}
          <group visible={view === 'toolpath'}>{!isDesigning && <Paths result={result} />}</group>
          {result && view === 'toolpath' && <Tabs result={result} />}
          {part.stock && !mount && <FixtureLayer stock={part.stock} result={result} />}
          {result && <FindingMarks result={result} />}
          {mount && <Fittings mount={mount} />}
          {mount?.waste && !hasStock && <SolidMesh solid={mount.waste} colour={heat ? casting : WOOD} />}
          {offset && <SolidMesh solid={offset.surface} colour={avoid} opacity={0.35} />}
        </group>
        {mount && (misfit || (view === 'model' && !isDesigning)) && (
          <BlankGhost blank={mount.blank} isStrong={misfit !== undefined} />
        )}
        {misfit && <Marker at={misfit.at} />}
        {part.stock && !isDesigning && showsGuides && (
          <>
            {mount?.blank.shape !== 'round' && <BlockOutline box={box} />}
            <Triad box={box} />
            <BoundaryOutline z={box.max[2]} />
          </>
        )}
        {result && view !== 'model' && !machine && <ToolModel result={result} />}
        {result?.traces && !mount && view !== 'model' && <Touches result={result} />}
        {slice && <SlicePlane box={box} slice={slice} />}
        <MeasureLine shift={part.shift} />
        {spot && <Marker at={spot} />}
      </OnMachine>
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
      useParts.subscribe(redraw),
      usePreview.subscribe(redraw),
      useStock.subscribe(redraw),
      useFoundTouches.subscribe(redraw),
      jobs.store.subscribe(
        (now, before) =>
          (now.part !== before.part ||
            (!showsDesign() && (now.passes !== before.passes || now.draft !== before.draft))) &&
          redraw(),
      ),
    ];
    return () => stops.forEach((stop) => stop());
  }, [invalidate]);
}

interface CameraProps {
  readonly box: Box;
  readonly part: PlacedPart;
  /** The machine on show, if `box` holds one. */
  readonly machine?: string;
  /** Whether `box` takes in what holds the stock. */
  readonly isWide: boolean;
}

function Camera({ box, part, machine = '', isWide }: CameraProps) {
  const invalidate = useThree((state) => state.invalidate);
  const canvas = useThree(({ gl }) => gl.domElement);
  const aspect = useThree(({ size }) => size.width / size.height);
  const aim = useView((state) => state.aim);
  useLayoutEffect(
    () => rig.attach(canvas.closest<HTMLElement>('.viewport')!, () => invalidate()),
    [canvas, invalidate],
  );
  useLayoutEffect(
    () => rig.hold(part.outlook + machine + isWide, part.shift, box),
    [part, box, machine, isWide],
  );
  useLayoutEffect(() => rig.frame(box, aspect || 1), [box, aspect]);
  const showsMachine = machine !== '';
  const isAlongY = part.mount?.blank.along === 'y';
  useLayoutEffect(() => {
    if (!showsMachine && !isAlongY) return undefined;
    // Work along Y is seen from the side, or the chuck would hide it.
    const [x, y, z] = showsMachine ? MACHINE_VIEW : CORNER_VIEW;
    rig.face(isAlongY ? [-y, x, z] : [x, y, z]);
    return () => rig.face(CORNER_VIEW);
  }, [showsMachine, isAlongY]);
  useEffect(() => rig.take(aim), [aim]);
  return <primitive object={rig.camera} />;
}
