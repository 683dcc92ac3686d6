import type { Figures } from '../../job/compare/trial.ts';
import { RANGES } from '../viewport/heat-scale.ts';

/** What the top of the shared scale may be, in millimetres. */
export const TOPS = [0.005, ...RANGES];

/** One entry that is far rougher than the rest goes off the scale, rather than leave them all pale. */
export function topFor(all: readonly Figures[]): number {
  const scallops = all.map(({ scallop99 }) => scallop99).sort((a, b) => b - a);
  const [worst = 0, next = worst] = scallops;
  const shown = scallops.length > 2 && worst > 3 * next ? next : worst;
  return TOPS.find((top) => top >= shown) ?? TOPS[TOPS.length - 1];
}

const STRETCH = 80;

/** Where a deviation lies on the scale, from 0 to 1. The low end is stretched, so that 10 µm shows beside 200. */
export const shareOf = (left: number, top: number): number =>
  Math.log1p((STRETCH * left) / top) / Math.log1p(STRETCH);

/** For round numbers. */
export const inMicrons = (mm: number): number => Number((1000 * mm).toPrecision(6));
