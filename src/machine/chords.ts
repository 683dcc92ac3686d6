/**
 * How many equal chords keep within `sag` of an arc. The radius may change steadily along it, as it does
 * when the ends of an arc have been rounded.
 */
export function chordCount(startRadius: number, endRadius: number, sweep: number, sag: number): number {
  // A chord strays from a curve by at most an eighth of the curve's second derivative over that chord.
  const bend =
    Math.max(startRadius, endRadius) * sweep * sweep + 2 * Math.abs(endRadius - startRadius) * sweep;
  return Math.max(1, Math.ceil(Math.sqrt(bend / (8 * sag))));
}
