import type { Tool } from '../../tooling/tool.ts';
import type { PostureName } from '../../toolpath/postures/index.ts';
import type { RotaryPatternName } from '../../toolpath/rotary/patterns/index.ts';

/** How one cutter goes over the part. Angles are those of a raster, in degrees. */
export type Cover =
  | { readonly kind: 'raster'; readonly angle: number }
  | { readonly kind: 'leaning'; readonly angle: number; readonly posture: PostureName }
  /** Waterlines on steep parts, and a raster on shallow ones. */
  | { readonly kind: 'split'; readonly angle: number }
  /** A flat end in wide passes, which finish level ground and no more. */
  | { readonly kind: 'floors'; readonly angle: number }
  | { readonly kind: 'constant-scallop' }
  | { readonly kind: 'rotary'; readonly pattern: RotaryPatternName };

export interface Stage {
  readonly tool: Tool;
  readonly cover: Cover;
  /** The ridge height that its passes are spaced for. */
  readonly scallop: number;
  /** How it first works down a level at a time, so as not to be buried: round the walls, or over all that is left. */
  readonly levels?: 'waterline' | 'roughing';
}

/** A way to finish the part. Each stage after the first goes only where those before it left too much. */
export type Recipe = readonly Stage[];

export interface Candidate {
  readonly recipe: Recipe;
  /** A guess at its finishing time. */
  readonly minutes: number;
}

export interface Rougher {
  readonly tool: Tool;
  /** Present if it is less than usual, for the finishing cutter's sake. */
  readonly stepdown?: number;
}

export const quickestFirst = <Timed extends { readonly minutes: number }>(all: readonly Timed[]): Timed[] =>
  all.toSorted((a, b) => a.minutes - b.minutes);

export const diameterOf = ({ cutter }: Tool): number => cutter.diameter;
