import type { Posture } from './posture.ts';
import { upright } from './upright.ts';

export const POSTURES = { upright } satisfies Record<string, Posture>;

export type PostureName = keyof typeof POSTURES;
