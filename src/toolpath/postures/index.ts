import { dropTilt } from './drop-tilt.ts';
import { dualDrive } from './dual-drive.ts';
import { inclined } from './inclined.ts';
import { lead } from './lead.ts';
import { square } from './square.ts';
import { convexHull } from './convex-hull.ts';
import { hyperOsculating } from './hyper-osculating.ts';
import { leastLean } from './least-lean.ts';
import { multiPoint } from './multi-point.ts';
import type { Posture } from './posture.ts';
import { principalAxis } from './principal-axis.ts';
import { thirdOrder } from './third-order.ts';
import { throughPoint } from './through-point.ts';
import { upright } from './upright.ts';

const atSetAngle = (posture: Posture): Posture => ({ ...posture, group: 'At a set angle' });
const specialised = (posture: Posture): Posture => ({ ...posture, group: 'Other published methods' });

export const POSTURES = {
  upright,
  'drop-tilt': dropTilt,
  'multi-point': multiPoint,
  'dual-drive': dualDrive,
  lead: atSetAngle(lead),
  inclined: atSetAngle(inclined),
  square: atSetAngle(square),
  'through-point': atSetAngle(throughPoint),
  'principal-axis': specialised(principalAxis),
  'third-order': specialised(thirdOrder),
  'hyper-osculating': specialised(hyperOsculating),
  'convex-hull': specialised(convexHull),
  'least-lean': specialised(leastLean),
} satisfies Record<string, Posture>;

export type PostureName = keyof typeof POSTURES;
