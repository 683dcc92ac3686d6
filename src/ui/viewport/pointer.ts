import { Matrix4, Plane, Raycaster, Vector2, Vector3 } from 'three';
import { DEGREE } from '../../base/maths.ts';
import { minus, moved, scaled } from '../../geometry/vector.ts';
import { layFaceDown } from '../../models/placement.ts';
import type { Heatmap } from '../../simulate/report.ts';
import { choose, isDesigning } from '../design/state.ts';
import { TURN_PLACE } from '../panels/ModelPanel.tsx';
import { PICKS_PLACE, targetAt, toggleAt } from '../parts/actions.ts';
import { shownTriangles } from '../parts/shown.ts';
import { snapped } from '../parts/snap.ts';
import { setParts, useParts } from '../parts/state.ts';
import { setReach, useReach } from '../reach/state.ts';
import { jobs } from '../state/app.ts';
import { setupKeyOf } from '../state/draft.ts';
import { currentShape, drawnResult } from '../state/job-store.ts';
import { isSame } from '../state/paths.ts';
import { goToPosition, setView, useView } from '../state/view.ts';
import { castRay, nearestStroke, type Surface, valueAtHit } from './picking.ts';
import { rig } from './rig.ts';

/** A place in the viewport, in pixels from its top left, and the viewport's size. */
export interface Spot {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

const SNAP_PIXELS = 12;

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
  return hit && valueAtHit(heatmap.deviations, hit);
}

/** Where the part is hit, leaving out hidden bodies. */
async function partUnder(spot: Spot) {
  const part = currentShape(jobs.store.getState());
  if (!part) return undefined;
  const surface = { ...part, triangles: shownTriangles(part, useParts.getState().hiddenBodies) };
  const hit = await hitAt(surface, spot);
  return hit && { part, surface, hit };
}

/** In the placed model's coordinates, which a change of stock or origin leaves alone. */
async function pointUnder(spot: Spot) {
  const found = await partUnder(spot);
  if (!found) return undefined;
  const pixel = (2 * found.hit.distance * Math.tan((rig.camera.fov * DEGREE) / 2)) / spot.height;
  return minus(snapped(found.surface, found.hit, SNAP_PIXELS * pixel), found.part.shift);
}

/** Shows what a click here would do, and gives any words for it. */
export async function hoverAt(spot?: Spot): Promise<string | undefined> {
  const { picking } = useView.getState();
  const isCurrent = () => useView.getState().picking === picking;
  if (picking?.kind === 'measure') {
    const nextEnd = spot && (await pointUnder(spot));
    if (isCurrent() && !isSame(nextEnd, useParts.getState().nextEnd)) setParts({ nextEnd });
  }
  if (picking?.kind !== 'parts') return undefined;
  const found = spot && (await partUnder(spot));
  // A click reports any failure. Until then there is only no highlight.
  const hovered = found && (await targetAt(found.part, found.hit.triangle).catch(() => undefined));
  if (!isCurrent()) return undefined;
  const before = useParts.getState().hovered;
  if (hovered?.kind !== before?.kind || hovered?.number !== before?.number) setParts({ hovered });
  if (!hovered || hovered.kind === 'regions') return undefined;
  return `${hovered.kind === 'faces' ? 'Face' : 'Body'} ${hovered.number}`;
}

async function pickPart(spot: Spot, role: 'only' | 'avoid'): Promise<void> {
  const found = await partUnder(spot);
  if (!found) return;
  await toggleAt(found.part, found.hit.triangle, role).catch((error: Error) =>
    jobs.refuse(PICKS_PLACE, error.message),
  );
}

async function setEnd(spot: Spot): Promise<void> {
  const end = await pointUnder(spot);
  if (end) setParts(({ ends }) => ({ ends: ends.length === 1 ? [...ends, end] : [end] }));
}

async function pickContact(spot: Spot): Promise<void> {
  const { origin, direction } = rayThrough(spot);
  const right = new Vector3().setFromMatrixColumn(rig.camera.matrixWorld, 0).toArray();
  const hit = (await partUnder(spot))?.hit;
  if (hit)
    setReach({
      picked: { at: moved(origin.toArray(), direction.toArray(), hit.distance), towards: hit.normal, right },
    });
}

export function clickAt(spot: Spot): void {
  const { picking, view } = useView.getState();
  if (picking?.kind === 'face') void turnFace(spot, picking.goes);
  else if (picking?.kind === 'parts') void pickPart(spot, picking.role);
  else if (picking?.kind === 'measure') void setEnd(spot);
  else if (picking) {
    const top = jobs.store.getState().part?.stock?.max[2] ?? 0;
    const point = rayThrough(spot).intersectPlane(new Plane(new Vector3(0, 0, 1), -top), new Vector3());
    const tidy = (length: number) => Math.round(10 * length) / 10;
    if (point)
      setView({ picking: { ...picking, corners: [...picking.corners, [tidy(point.x), tidy(point.y)]] } });
  } else if (useReach.getState().mode === 'map') void pickContact(spot);
  else if (view === 'toolpath') chooseMove(spot);
  else if (isDesigning()) choose(undefined);
}

async function turnFace(spot: Spot, goes: 'up' | 'down'): Promise<void> {
  const { part, hit } = (await partUnder(spot)) ?? {};
  const { draft } = jobs.store.getState();
  // The normal means nothing if the model has been turned since this part was drawn.
  if (!hit || !draft || part?.key !== setupKeyOf(draft)) return;
  setView({ picking: undefined });
  await jobs.edit(
    ['placement', 'rotation'],
    layFaceDown((part.laid ?? part.placement).rotation, scaled(hit.normal, goes === 'down' ? 1 : -1)),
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
