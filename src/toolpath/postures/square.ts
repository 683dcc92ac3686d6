import { lead } from './lead.ts';
import type { Posture } from './posture.ts';

export const square: Posture = { ...lead, label: 'square' };
