import { lead } from './lead.ts';
import type { Posture } from './posture.ts';

export const convexHull: Posture = { ...lead, label: 'convex-hull' };
