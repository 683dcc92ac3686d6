import { osculatingAlong } from '../osculate/along.ts';
import { cleared, resting } from '../strip/resting.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

export const hyperOsculating: Posture = {
  label: 'Hyper-osculating',
  help: 'Seats the rim as snugly as it will go, and plans the lean along each whole pass. Needs five axes.',
  settings: ['limit', 'smoothing', 'oneWay'],
  whyUnsuited: whyNoFlat,
  ...resting(cleared((brief) => (stations) => osculatingAlong(brief, stations))),
};
