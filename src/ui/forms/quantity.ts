import { MM_PER_INCH } from '../../base/maths.ts';
import type { FieldInfo } from '../../base/fields.ts';

export type Unit = FieldInfo['unit'];

const LENGTHS = {
  mm: 1,
  cm: 10,
  m: 1000,
  in: MM_PER_INCH,
  inch: MM_PER_INCH,
  inches: MM_PER_INCH,
  '"': MM_PER_INCH,
};

/** The units that may be typed into each kind of field, in terms of its own. */
const SUFFIXES: Record<NonNullable<Unit> | 'none', Record<string, number>> = {
  mm: { ...LENGTHS, um: 0.001, μm: 0.001, thou: MM_PER_INCH / 1000, ft: 304.8, "'": 304.8 },
  '°': { '°': 1, deg: 1, degrees: 1 },
  'mm/min': { 'mm/min': 1, 'mm/s': 60, 'm/min': 1000, ipm: MM_PER_INCH, 'in/min': MM_PER_INCH },
  'mm/s²': { 'mm/s2': 1, 'm/s2': 1000, 'in/s2': MM_PER_INCH },
  '°/min': { '°/min': 1, 'deg/min': 1, '°/s': 60, 'deg/s': 60, rpm: 360 },
  '°/s²': { '°/s2': 1, 'deg/s2': 1 },
  rpm: { rpm: 1 },
  s: { s: 1, min: 60 },
  none: { x: 1, '×': 1, '%': 0.01 },
};

const FRACTION = /^(?:(\d+)[ -]+)?(\d+) ?\/ ?(\d+)/;
const GROUPED = /^[1-9]\d{0,2}(?:[., ]\d{3})+(?![\d.,])/;
const DECIMAL = /^(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?/;

/** Reads what a person might type, such as `1/4"`, `6,35`, `6.35 mm` or `1 1/2 in`. Undefined if it is no number. */
export function parseQuantity(typed: string, unit: Unit): number | undefined {
  const plain = typed
    .replace(/[¼-¾⅐-⅞]/g, ' $&')
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[”“]|′′|''/g, '"')
    .replace(/[−–]/g, '-')
    .replace(/⁄/g, '/')
    .trim();
  const text = plain.replace(/^[+-] */, '');
  // "3,175" is a length with a decimal comma, but "16,000" is a speed in thousands.
  const isLarge =
    ['rpm', 'mm/min', 'mm/s²', '°/min', '°/s²'].includes(unit ?? '') &&
    /^[\d., ]+(rpm|mm\/min|mm\/s2)?$/.test(text);
  const fraction = FRACTION.exec(text);
  const grouped = isLarge ? GROUPED.exec(text) : null;
  const [digits] = fraction ?? grouped ?? DECIMAL.exec(text) ?? [];
  if (digits === undefined) return undefined;
  const number = fraction
    ? Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3])
    : Number(grouped ? digits.replace(/\D/g, '') : digits.replace(',', '.'));

  const suffix = text.slice(digits.length).replaceAll(' ', '');
  const suffixes = SUFFIXES[unit ?? 'none'];
  const factor = suffix === '' ? 1 : Object.hasOwn(suffixes, suffix) ? suffixes[suffix] : NaN;
  const value = (plain.startsWith('-') ? -1 : 1) * number * factor;
  // Rounding makes 3/8" exactly the 9.525 that someone else would type.
  return Number.isFinite(value) ? Number(value.toPrecision(12)) + 0 : undefined;
}

const EXAMPLES: Record<NonNullable<Unit> | 'none', string> = {
  mm: '6.35, 6,35 mm or 1/4"',
  '°': '45',
  'mm/min': '1200 or 50 ipm',
  'mm/s²': '400',
  '°/min': '7200 or 20 rpm',
  '°/s²': '600',
  rpm: '16000',
  s: '60 or 2 min',
  none: '2 or 50%',
};

export const notANumber = (typed: string, unit: Unit): string =>
  `“${typed.slice(0, 30)}” is not a number that fits here. Type something like ${EXAMPLES[unit ?? 'none']}.`;

export const formatQuantity = (value: number): string => String(Number(value.toPrecision(6)));
