import type { Patch } from './patch.ts';

/** A patch, or the part of one inside its trims. Plain data. */
export interface Face {
  /** Its normal, u crossed with v, points out of the material. */
  readonly patch: Patch;
  /**
   * Closed outlines as u, v pairs within the patch's domain, without the first pair repeated. The face is
   * what lies inside an odd number of them. They follow the true trims to about a millionth of the
   * model's size. The whole patch, if left out.
   */
  readonly loops?: readonly Float64Array[];
}
