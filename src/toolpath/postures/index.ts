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

export const POSTURES = {
  upright,
  'drop-tilt': dropTilt,
  lead,
  'through-point': throughPoint,
  inclined,
  'principal-axis': principalAxis,
  'multi-point': multiPoint,
  'dual-drive': dualDrive,
  'third-order': thirdOrder,
  square,
  'convex-hull': convexHull,
  'hyper-osculating': hyperOsculating,
  'least-lean': leastLean,
} satisfies Record<string, Posture>;

export type PostureName = keyof typeof POSTURES;
