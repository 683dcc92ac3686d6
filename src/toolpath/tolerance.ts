/** The job's one tolerance, shared out among everything that can move the cutter off its true path. */
export interface Budget {
  /** Straight moves between exact poses. */
  readonly chord: number;
  /** Merging those moves into longer lines and arcs. */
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
