/** The job's one tolerance, shared out among everything that can move the cutter off its true path. */
export interface Budget {
  /** Straight moves between exact poses, and the mesh that stands for a curved surface in testing them. */
  readonly chord: number;
  /** Merging those moves into longer lines and arcs, or else their bowing as rotary axes turn. */
  readonly fit: number;
  /** Rounding to printed digits. */
  readonly print: number;
  /** The controller's blending of corners, and chords that stand in for an arc. */
  readonly controller: number;
}

export const DEFAULT_TOLERANCE = 0.01;

export const budgetOf = (tolerance: number): Budget => ({
  chord: 0.35 * tolerance,
  fit: 0.22 * tolerance,
  print: 0.23 * tolerance,
  controller: 0.2 * tolerance,
});

/** How closely a mesh follows exact surfaces. It comes out of the chord's share. */
export const meshErrorOf = (tolerance: number): number => 0.1 * tolerance;
