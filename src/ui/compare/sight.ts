import { useEffect, useState } from 'react';
import { type Box, sizeOf, type Vec3 } from '../../geometry/box.ts';
import { moved } from '../../geometry/vector.ts';
import type { Measured } from '../../workers/compare-queries.ts';
import { isSame } from '../state/paths.ts';
import { Easel } from './easel.ts';

/** The easel while the comparison is on show, or null where there is no WebGL. */
export function useEasel(): Easel | null | undefined {
  const [easel, setEasel] = useState<Easel | null>();
  useEffect(() => {
    let made: Easel | null = null;
    try {
      made = new Easel();
    } catch {
      // The table and the sections need no WebGL.
    }
    // eslint-disable-next-line react-hooks/set-state-in-effect -- a context must be made where it can be released
    setEasel(made);
    return () => made?.dispose();
  }, []);
  return easel;
}

const SETTLE_MS = 250;
/** A view of less than this share of the part's longest side gets a finer heatmap. */
const CLOSE_SHARE = 0.7;

/** The box round what is in sight, once the camera has come close and stopped. */
export function useCloseBox(easel: Easel | null | undefined, measured?: Measured): Box | undefined {
  const [box, setBox] = useState<Box>();
  useEffect(() => {
    if (!easel || !measured) return undefined;
    const { part, heatmap } = measured;
    let timer: number | undefined;
    async function settle() {
      const seen = await easel!.inSight(heatmap);
      const isClose = seen && 2 * seen.reach < CLOSE_SHARE * Math.max(...sizeOf(part));
      const next = isClose ? within(cubeRound(seen.point, seen.reach), part) : undefined;
      setBox((old) => (isSame(old, next) ? old : next));
    }
    const stop = easel.rig.watch(() => {
      clearTimeout(timer);
      timer = window.setTimeout(settle, SETTLE_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, [easel, measured]);
  return box;
}

export const cubeRound = (middle: Vec3, reach: number): Box => ({
  min: moved(middle, [1, 1, 1], -reach),
  max: moved(middle, [1, 1, 1], reach),
});

/** Only in plan, so that a level face at the part's top or bottom stays well inside. */
function within(seen: Box, part: Box): Box {
  const corner = (side: 'min' | 'max', pick: typeof Math.min): Vec3 => [
    pick(seen[side][0], part[side][0]),
    pick(seen[side][1], part[side][1]),
    seen[side][2],
  ];
  return { min: corner('min', Math.max), max: corner('max', Math.min) };
}
