import { lead } from './lead.ts';
import type { Posture } from './posture.ts';

export const leastLean: Posture = { ...lead, label: 'least-lean' };
