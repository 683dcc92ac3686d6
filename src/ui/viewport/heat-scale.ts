import type { Report } from '../../simulate/report.ts';

/** Orange against blue, with lightness falling away from zero, so that it reads in any kind of colour vision. */
export const GOUGE_COLOURS = ['#fcf9ef', '#f7b25c', '#b33a06'];
export const LEFT_COLOURS = ['#fcf9ef', '#a5d8d5', '#4fa6cb', '#2a66ad', '#1d2a6b'];

/** From no hollow to one that the cutter just fits, and then for any that is tighter. */
export const HOLLOW_COLOURS = ['#e9e7e1', '#a5d8d5', '#4fa6cb', '#2a66ad'];
export const TIGHT_COLOUR = '#ee7411';

/** The depths, in millimetres, at which the two ends of the scale are reached. */
export interface HeatScale {
  readonly gouge: number;
  readonly left: number;
}

export const RANGES = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];

/** A range over which the ridges take the paler colours, so that what the cutter missed stands out dark. */
export const rangeFor = ({ ridge }: Pick<Report, 'ridge'>): number =>
  RANGES.find((range) => range >= 1.25 * ridge) ?? RANGES[RANGES.length - 1];

export function describeDeviation(deviation: number): string {
  const size = `${Math.abs(deviation).toFixed(3)} mm`;
  if (deviation >= RANGES[RANGES.length - 1]) return `${deviation} mm or more left`;
  return deviation <= -0.0005 ? `${size} too deep` : `${size} left`;
}
