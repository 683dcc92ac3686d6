import { z } from 'zod';
import { between, field } from '../base/fields.ts';
import { clamp } from '../base/maths.ts';
import type { Cutter } from './cutter.ts';

/** Each is suggested from the cutter where it is left out. */
export const feedsSchema = z.strictObject({
  cut: field(between(1, 60_000, 'mm/min').optional(), {
    label: 'Feed',
    help: 'How fast the cutter travels while cutting.',
    unit: 'mm/min',
  }),
  plunge: field(between(1, 60_000, 'mm/min').optional(), {
    label: 'Plunge feed',
    help: 'The fastest the cutter sinks into material.',
    unit: 'mm/min',
  }),
  spindle: field(between(1, 99_999, 'rpm').optional(), {
    label: 'Spindle speed',
    help: 'How fast the cutter turns.',
    unit: 'rpm',
  }),
});

export type Feeds = Required<z.infer<typeof feedsSchema>>;

const SPINDLE_RPM = 16_000;
const FLUTES = 2;
const CHIP_PER_DIAMETER = 0.00625;

/** Cautious values for wood on a light router. A point or taper is only as strong as its tip. */
export function feedsFor(cutter: Cutter, chosen: Partial<Feeds> = {}): Feeds {
  const strength =
    cutter.shape === 'taper'
      ? Math.min(cutter.diameter, 1 + 4 * cutter.tipRadius)
      : cutter.shape === 'cone'
        ? Math.min(cutter.diameter, 4)
        : cutter.diameter;
  const spindle = chosen.spindle ?? SPINDLE_RPM;
  const suggested = spindle * FLUTES * CHIP_PER_DIAMETER * strength;
  const cut = chosen.cut ?? clamp(Math.round(suggested / 10) * 10, 50, 2500);
  return { cut, plunge: chosen.plunge ?? Math.ceil(cut / 3), spindle };
}
