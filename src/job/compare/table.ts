import { type Cell, csvOf } from '../../base/csv.ts';
import { counted } from '../../models/words.ts';
import type { Finding, Section } from '../../simulate/report.ts';
import { duration } from '../../simulate/summary.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import type { Variant } from './schema.ts';
import type { Figures } from './trial.ts';

/** An entry with its settings settled, and its figures or else why it has none. */
export interface Row {
  readonly variant: Variant;
  readonly figures?: Figures;
  readonly failure?: string;
}

export const letterOf = (index: number): string => String.fromCharCode(65 + index);

/** The faults and warnings, worst first. */
export const concernsOf = ({ report }: Figures): Finding[] =>
  report.findings.filter(({ severity }) => severity !== 'note');

export function verdictOf({ figures, failure }: Row): string {
  if (!figures) return failure === undefined ? 'Not measured' : 'No program';
  if (figures.report.verdict === 'fail') return 'Fails';
  const { length } = concernsOf(figures);
  return length === 0 ? 'Passes' : `Passes, ${counted(length, 'warning')}`;
}

export const microns = (mm: number): string => (1000 * mm).toFixed(Math.abs(mm) < 0.09995 ? 1 : 0);

/** To the second while that tells entries apart. */
function timeOf(minutes: number): string {
  const seconds = Math.round(60 * minutes);
  if (seconds >= 600) return duration(minutes);
  return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export interface Column {
  readonly label: string;
  readonly unit?: string;
  readonly help: string;
  /** Whether any value that passes is as good as another. */
  readonly isLimit?: boolean;
  readonly valueOf: (figures: Figures) => number;
  readonly format: (value: number) => string;
}

/** The figures that people read. In each, less is better. */
export const COLUMNS: readonly Column[] = [
  {
    label: 'Scallop',
    unit: '99%, µm',
    help: 'Where the cutter fits, 99% of the surface keeps less than this.',
    valueOf: ({ scallop99 }) => scallop99,
    format: microns,
  },
  {
    label: 'Peak',
    unit: 'µm',
    help: 'The most that is left anywhere the cutter fits.',
    valueOf: ({ scallopPeak }) => scallopPeak,
    format: microns,
  },
  {
    label: 'Gouge',
    unit: 'µm',
    help: 'The deepest cut into the part.',
    isLimit: true,
    valueOf: ({ report }) => report.gouge,
    format: microns,
  },
  {
    label: 'Too tight',
    unit: '%',
    help: 'The share of the surface that keeps material because the cutter does not fit.',
    valueOf: ({ report }) => report.unreachable,
    format: (share) => (100 * share).toFixed(1),
  },
  {
    label: 'Length',
    unit: 'm',
    help: 'How far this cut feeds.',
    valueOf: ({ cutLength }) => cutLength,
    format: (length) => (length / 1000).toFixed(length < 99_995 ? 2 : 0),
  },
  { label: 'Time', help: 'Of this cut alone.', valueOf: ({ cutMinutes }) => cutMinutes, format: timeOf },
  {
    label: 'Whole job',
    help: 'The time of every cut.',
    valueOf: ({ report }) => report.minutes,
    format: timeOf,
  },
];

const rounded = (value: number | undefined, decimals: number) => value && Number(value.toFixed(decimals));

/** A row for programs to read, in millimetres, degrees and minutes. */
export function recordOf({ variant, figures, failure }: Row, index: number) {
  const { cutter, posture, pattern, angle, stepover, scallop, lead } = variant;
  const report = figures?.report;
  const concerns = figures && concernsOf(figures).map(({ message }) => message);
  return {
    entry: letterOf(index),
    tool: cutter && cutterSpec(cutter),
    ...{ posture, pattern, angle, stepover, wantedScallop: scallop, lead },
    scallop99: rounded(figures?.scallop99, 4),
    scallopPeak: rounded(figures?.scallopPeak, 4),
    gouge: report?.gouge,
    left99: report?.left99,
    leftMax: report?.leftMax,
    unreachable: report?.unreachable,
    cutLength: rounded(figures?.cutLength, 1),
    cutMinutes: rounded(figures?.cutMinutes, 3),
    feedLength: rounded(report?.feedLength, 1),
    minutes: rounded(report?.minutes, 3),
    verdict: report?.verdict ?? (failure === undefined ? 'not measured' : 'no program'),
    remarks: failure ?? concerns?.join(' '),
  } satisfies Record<string, Cell>;
}

export function tableCsv(rows: readonly Row[]): string {
  const records = rows.map(recordOf);
  return csvOf([Object.keys(records[0]), ...records.map(Object.values)]);
}

/** Sections of one slice, a column for each entry, wherever the slice is over the part. */
export function sectionsCsv(direction: 'x' | 'y', at: number, all: readonly (Section | undefined)[]): string {
  const { along = [], heights = [] } = all.find(Boolean) ?? {};
  const rows = Array.from(along, (place, point) => [
    ...(direction === 'x' ? [place, at] : [at, place]).map((value) => rounded(value, 4)),
    rounded(heights[point], 4),
    ...all.map((section) => rounded(section?.deviations[point], 5)),
  ]);
  const header = ['x', 'y', 'z', ...all.map((_, index) => letterOf(index))];
  return csvOf([header, ...rows.filter((_, point) => !Number.isNaN(heights[point]))]);
}
