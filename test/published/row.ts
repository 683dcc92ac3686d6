/** One published figure, with Burin's beside it. Both are text with their units. */
export interface Row {
  readonly what: string;
  readonly published: string;
  readonly ours: string;
  /** Why they differ, if the figure does not reproduce. */
  readonly note?: string;
}
