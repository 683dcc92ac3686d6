import { lead } from './lead.ts';
import type { Posture } from './posture.ts';

export const hyperOsculating: Posture = { ...lead, label: 'hyper-osculating' };
