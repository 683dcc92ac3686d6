import { create } from 'zustand';
import type { Vec3 } from '../../geometry/box.ts';
import type { SurfaceMap } from '../../job/zones/maps.ts';
import { jobs } from '../state/app.ts';
import { isSame } from '../state/paths.ts';
import { useView } from '../state/view.ts';
import type { Target } from './picks.ts';

/** How the model is being looked at and picked from. None of it is part of the job. */
export interface PartsState {
  /** What a click takes: a face, which on a mesh is a smooth region, or a whole body. */
  readonly grain: 'face' | 'body';
  /** In degrees. */
  readonly crease: number;
  readonly hiddenBodies: readonly number[];
  readonly showsCurvature: boolean;
  readonly showsMap: boolean;
  /** The map of shapes or of cutters, once it has been painted. */
  readonly map?: SurfaceMap;
  readonly hovered?: Target;
  /** The ends of the measure so far, in the placed model's coordinates. */
  readonly ends: readonly Vec3[];
  /** Where a click would put the next end. */
  readonly nextEnd?: Vec3;
}

export const USUAL_CREASE = 20;

const FRESH: PartsState = {
  grain: 'face',
  crease: USUAL_CREASE,
  hiddenBodies: [],
  showsCurvature: false,
  showsMap: false,
  ends: [],
};

export const useParts = create<PartsState>(() => FRESH);
export const setParts = useParts.setState;

const useIsModelView = (): boolean => useView(({ view, step }) => view === 'model' && step === 'model');

export function useShowsCurvature(): boolean {
  const isModelView = useIsModelView();
  return useParts((state) => state.showsCurvature) && isModelView;
}

export function useShownMap(): SurfaceMap | undefined {
  const isModelView = useIsModelView();
  return useParts(({ map }) => (isModelView ? map : undefined));
}

jobs.store.subscribe(({ draft }, { draft: before }) => {
  if (draft?.handle !== before?.handle) setParts(FRESH, true);
  else if (draft?.job !== before?.job && !isSame(draft?.job.placement, before?.job.placement))
    setParts({ ends: [] });
});

useView.subscribe(({ picking }, before) => {
  if (picking !== before.picking) setParts({ hovered: undefined, nextEnd: undefined, ends: [] });
});
