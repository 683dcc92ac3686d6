import { useEffect } from 'react';
import { create } from 'zustand';
import type { Vec3 } from '../../geometry/box.ts';
import { engine, jobs } from './app.ts';
import { currentResult, type Result } from './job-store.ts';
import { poseAt } from './moments.ts';

interface Moment {
  readonly result: Result;
  readonly position: number;
}

const NONE: readonly Vec3[] = [];
export const useFoundTouches = create<{ moment?: Moment; points: readonly Vec3[] }>(() => ({ points: NONE }));

let wanted: Moment | undefined;
let isFollowing = false;

/** One question at a time, always about the latest moment. */
async function follow(): Promise<void> {
  if (isFollowing) return;
  isFollowing = true;
  while (wanted && wanted !== useFoundTouches.getState().moment) {
    const moment = wanted;
    const { handle, job } = moment.result.draft;
    const { tip, axis, tool } = poseAt(moment.result.motion, moment.position);
    // To answer about an earlier job, the engine would have to plan it again.
    const isCurrent = currentResult(jobs.store.getState()) === moment.result;
    const points = isCurrent
      ? await engine.ask((api) => api.touches(handle, job, { tip, axis }, tool)).catch(() => NONE)
      : NONE;
    useFoundTouches.setState({ moment, points });
  }
  isFollowing = false;
}

/** Where the tool rests on the part. While the program plays, the answer may trail it by a frame. */
export function useTouches(result: Result, position: number): readonly Vec3[] {
  useEffect(() => {
    wanted = { result, position };
    void follow();
    return () => void (wanted = undefined);
  }, [result, position]);
  return useFoundTouches(({ moment, points }) => (moment?.result === result ? points : NONE));
}
