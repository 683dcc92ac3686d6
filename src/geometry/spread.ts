import type { Vec3 } from './box.ts';
import { mix } from './polyline.ts';

/** One of a run of points that cover a triangle evenly. Steps of the plastic number never fall in time with a regular pattern of passes. */
export const spreadOn = (a: Vec3, b: Vec3, c: Vec3, index: number): Vec3 =>
  mix(a, mix(b, c, (index * 0.569840290998053) % 1), Math.sqrt((0.5 + index * 0.754877666246693) % 1));
