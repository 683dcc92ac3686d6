import type { Entry } from '../../base/fields.ts';
import { PAIRS } from '../../toolpath/zones/pairs.ts';

export const MAPS = {
  shape: {
    label: 'Shape',
    help: 'Which way the surface bends. A flat cutter can stand square on what is convex or flat.',
  },
  ...PAIRS,
} satisfies Record<string, Entry>;

export type MapName = keyof typeof MAPS;
