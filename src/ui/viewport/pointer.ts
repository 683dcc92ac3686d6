import { Matrix4, Plane, Raycaster, Vector2, Vector3 } from 'three';
import { scaled } from '../../geometry/vector.ts';
import { layFaceDown } from '../../models/placement.ts';
import type { Heatmap } from '../../simulate/report.ts';
import { TURN_PLACE } from '../panels/ModelPanel.tsx';
import { jobs } from '../state/app.ts';
import { setupKeyOf } from '../state/draft.ts';
import { drawnResult } from '../state/job-store.ts';
import { goToPosition, setView, useView } from '../state/view.ts';
import { castRay, nearestStroke, type Surface } from './picking.ts';
import { rig } from './rig.ts';

/** A place in the viewport, in pixels from its top left, and the viewport's size. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

function rayThrough({ x, y, width, height }: Spot) {
  const caster = new Raycaster();
  rig.camera.updateMatrixWorld();
  caster.setFromCamera(new Vector2((2 * x) / width - 1, 1 - (2 * y) / height), rig.camera);
  return caster.ray;
}

function hitAt(surface: Surface, spot: Spot) {
  const { origin, direction } = rayThrough(spot);
  return castRay(surface, origin.toArray(), direction.toArray());
}

export async function deviationUnder(heatmap: Heatmap, spot: Spot): Promise<number | undefined> {
  const hit = await hitAt(heatmap, spot);
  return hit?.corners.reduce((sum, corner, i) => sum + hit.weights[i] * heatmap.deviations[corner], 0);
}

export function clickAt(spot: Spot): void {
  const { picking, view } = useView.getState();
  if (picking?.kind === 'face') void turnFace(spot, picking.goes);
  else if (picking) {
    const top = jobs.store.getState().part?.stock?.max[2] ?? 0;
    const point = rayThrough(spot).intersectPlane(new Plane(new Vector3(0, 0, 1), -top), new Vector3());
    const tidy = (length: number) => Math.round(10 * length) / 10;
    if (point)
      setView({ picking: { ...picking, corners: [...picking.corners, [tidy(point.x), tidy(point.y)]] } });
  } else if (view === 'toolpath') chooseMove(spot);
}

async function turnFace(spot: Spot, goes: 'up' | 'down'): Promise<void> {
  const { part } = jobs.store.getState();
  const hit = part && (await hitAt(part, spot));
  const { draft } = jobs.store.getState();
  // The normal means nothing if the model has been turned since this part was drawn.
  if (!hit || !draft || part.key !== setupKeyOf(draft)) return;
  setView({ picking: undefined });
  await jobs.edit(
    ['placement', 'rotation'],
    layFaceDown(draft.job.placement.rotation, scaled(hit.normal, goes === 'down' ? 1 : -1)),
    TURN_PLACE,
  );
}

function chooseMove({ x, y, width, height }: Spot): void {
  const drawing = drawnResult(jobs.store.getState())?.drawing;
  if (!drawing) return;
  const { hiddenOperations, showsRapids } = useView.getState();
  const strokes = drawing.strokes
    .filter((_, index) => !hiddenOperations.includes(index))
    .flatMap(({ feeds, rapids }) => (showsRapids ? [feeds, rapids] : [feeds]));
  const toPixels = new Matrix4()
    .makeScale(width / 2, -height / 2, 1)
    .setPosition(width / 2 - x, height / 2 - y, 0)
    .multiply(rig.camera.projectionMatrix)
    .multiply(rig.camera.matrixWorldInverse);
  const position = nearestStroke(drawing.points, strokes, toPixels.elements);
  if (position === undefined) return;
  goToPosition(position);
  setView({ showsCode: true, isPlaying: false });
}
