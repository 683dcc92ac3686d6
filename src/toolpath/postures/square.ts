import { resting } from '../strip/resting.ts';
import { remarksOnShape } from '../strip/suitability.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

export const square: Posture = {
  label: 'Square',
  help: 'A flat end stands square on the surface. For bulges and flats: hollows hold it off. Needs five axes.',
  settings: ['limit', 'smoothing'],
  whyUnsuited: whyNoFlat,
  ...resting(() => (stations) => stations.map(({ point, normal }) => ({ tip: point, axis: normal }))),
  isDirected: false,
  // A zone has left out all that does not suit it.
  remarksOn: (tree, site) => (site.zone ? [] : remarksOnShape(tree, site)),
};
