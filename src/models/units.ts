import { brief, MM_PER_INCH } from '../base/maths.ts';
import type { Vec3 } from '../geometry/box.ts';

export interface Unit {
  readonly label: string;
  /** The length of one unit. */
  readonly millimetres: number;
}

export const UNITS = {
  mm: { label: 'Millimetres', millimetres: 1 },
  cm: { label: 'Centimetres', millimetres: 10 },
  m: { label: 'Metres', millimetres: 1000 },
  in: { label: 'Inches', millimetres: MM_PER_INCH },
  ft: { label: 'Feet', millimetres: 304.8 },
} as const satisfies Record<string, Unit>;

export type Units = keyof typeof UNITS;

export interface UnitSuggestion {
  readonly units: Units;
  readonly reason: string;
}

/** Below this, even inches would give a part smaller than a fingernail. */
const LONGEST_IN_METRES = 0.5;
/** Few milled parts are shorter than this in millimetres. */
const LONGEST_IN_INCHES = 9;
/** A board in inches, such as 12 × 8 × 0.75, would be a flake in millimetres. */
const BOARD_IN_INCHES = { longest: 24, thickest: 1 };

function likelyUnits(size: Vec3): Units | undefined {
  const longest = Math.max(...size);
  const thinnest = Math.min(...size);
  if (!(longest > 0)) return undefined;
  if (longest < LONGEST_IN_METRES) return 'm';
  const isBoard = longest <= BOARD_IN_INCHES.longest && thinnest > 0 && thinnest <= BOARD_IN_INCHES.thickest;
  return longest < LONGEST_IN_INCHES || isBoard ? 'in' : undefined;
}

/** Other units to offer, when a model's size looks wrong in millimetres. */
export function suggestUnits(sizeInFileUnits: Vec3): UnitSuggestion | undefined {
  const units = likelyUnits(sizeInFileUnits);
  if (!units) return undefined;
  const { label, millimetres } = UNITS[units];
  const sizeAt = (scale: number) => `${sizeInFileUnits.map((side) => brief(side * scale)).join(' × ')} mm`;
  return {
    units,
    reason: `In millimetres this model is only ${sizeAt(1)}. If it was drawn in ${label.toLowerCase()}, it is ${sizeAt(millimetres)}.`,
  };
}
