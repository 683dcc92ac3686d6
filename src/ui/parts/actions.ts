import { NO_FACE } from '../../geometry/mesh.ts';
import { jobs } from '../state/app.ts';
import { currentShape, type PlacedPart } from '../state/job-store.ts';
import { useView } from '../state/view.ts';
import { type Picks, type Region, type Role, type Target, toggled } from './picks.ts';
import { useParts } from './state.ts';
import { regionsOf } from './survey.ts';

export const PICKS_PLACE = 'picks';

/** What a click on this triangle would pick. */
export async function targetAt(part: PlacedPart, triangle: number): Promise<Target> {
  const { grain, crease } = useParts.getState();
  const face = part.faces?.[triangle];
  // Among exact faces, plain triangles can be named only by their body.
  if (grain === 'body' || face === NO_FACE) return { kind: 'bodies', number: part.bodies?.[triangle] ?? 0 };
  if (face !== undefined) return { kind: 'faces', number: face };
  const regions = await regionsOf(part, crease);
  return { kind: 'regions', number: regions[triangle], region: { triangle, crease } };
}

function cutAt(operation: number) {
  const settings = jobs.store.getState().draft?.job.operations[operation];
  return settings?.kind === 'finish' ? settings : undefined;
}

export function setPicks(picks: Picks, place = PICKS_PLACE, operation = useView.getState().operation): void {
  const cut = cutAt(operation);
  if (cut) void jobs.edit(['operations', operation], { ...cut, ...picks }, place);
}

/** Adds what lies at a triangle to the chosen cut's picks, or takes it out. */
export async function toggleAt(part: PlacedPart, triangle: number, role: Role): Promise<void> {
  const { operation } = useView.getState();
  const target = await targetAt(part, triangle);
  const { only, avoid } = cutAt(operation) ?? {};
  const regions = new Map<number, Uint32Array>();
  for (const { crease } of [only, avoid].flatMap((selection) => selection?.regions ?? []))
    regions.set(crease, await regionsOf(part, crease));
  const isUnder = ({ crease, triangle: seed }: Region) =>
    regions.has(crease) && regions.get(crease)![seed] === regions.get(crease)![triangle];
  const cut = cutAt(operation);
  // Another model may have been opened while the engine answered.
  if (cut && currentShape(jobs.store.getState())?.shape === part.shape)
    setPicks(toggled(cut, role, target, isUnder), PICKS_PLACE, operation);
}
