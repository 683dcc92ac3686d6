import { dropTilt } from './drop-tilt.ts';
import type { Posture } from './posture.ts';
import { upright } from './upright.ts';

export const POSTURES = { upright, 'drop-tilt': dropTilt } satisfies Record<string, Posture>;

export type PostureName = keyof typeof POSTURES;
