import { InputError, isInputError } from '../../base/errors.ts';
import { brief } from '../../base/maths.ts';
import type { Progress, WorkOptions } from '../../base/work.ts';
import { type Box, sizeOf } from '../../geometry/box.ts';
import type { Variant } from '../../job/compare/schema.ts';
import {
  COLUMNS,
  concernsOf,
  letterOf,
  recordOf,
  type Row,
  sectionsCsv,
  tableCsv,
  verdictOf,
} from '../../job/compare/table.ts';
import { sectionPoints, type Trial, trialOf } from '../../job/compare/trial.ts';
import { usualVariants } from '../../job/compare/usual.ts';
import {
  describeVariant,
  finishingAt,
  settledVariant,
  usualCutOf,
  variedJob,
} from '../../job/compare/variants.ts';
import { Planner } from '../../job/planner.ts';
import { type Job, MAX_OPERATIONS } from '../../job/schema.ts';
import { sectionOf } from '../../simulate/heatmap.ts';
import { defineCommand, Exit } from '../command.ts';
import { type Flag, numberOf, path, toggle, type Values, wholeNumber } from '../flags.ts';
import { openJob } from '../open-job.ts';
import { checkOutputs, type Output, writeOutputs } from '../output.ts';
import { STANDARD_STREAM } from '../paths.ts';
import { JOB_FLAGS } from '../settings/flags.ts';
import { VARIANT_FLAGS, variantsOf } from '../settings/variants.ts';
import { asJson, print, say, warn } from '../terminal.ts';
import { withWork, workersFlag } from '../work.ts';

interface Slice {
  readonly direction: 'x' | 'y';
  readonly at: number;
}

const sliceFlag: Flag<Slice> = {
  value: 'x=MM|y=MM',
  help: 'Where the sections are taken, in work coordinates. Default: through the middle, across the passes.',
  read(text, name) {
    const [, fixed, place = ''] = /^([xy])=(.*)$/i.exec(text) ?? [];
    const at = numberOf(place);
    if (!Number.isFinite(at)) throw new InputError(`${name} takes x=MM or y=MM, not "${text}".`);
    return { direction: fixed.toLowerCase() === 'x' ? 'y' : 'x', at };
  },
};

const FLAGS = {
  ...VARIANT_FLAGS,
  cut: wholeNumber(1, MAX_OPERATIONS, "Which of the job's cuts to vary. Default: the last that finishes."),
  output: { ...path('FILE.csv', 'Write the table as CSV, in millimetres and minutes.'), short: 'o' },
  json: toggle('Print JSON in place of the table.'),
  sections: path('FILE.csv', 'Write what each entry leaves along one slice.'),
  slice: sliceFlag,
  ...JOB_FLAGS,
  workers: workersFlag,
};
type CompareValues = Values<typeof FLAGS>;

export const compare = defineCommand({
  usage: 'burin compare MODEL|JOB [--try ENTRY]... [options]',
  help: 'Plans and checks up to four cutters or methods for the finishing cut, and prints their figures.',
  operands: [1, 1],
  flags: FLAGS,

  run([input], flags) {
    const given = variantsOf(flags);
    if (flags.slice && !flags.sections)
      throw new InputError(
        '--slice places the sections, and none are asked for.',
        'Add --sections FILE.csv.',
      );
    checkOutputs(outputsOf(flags), [input]);
    return withWork(flags.workers, (work) => compareJob(input, given, flags, work));
  },
});

const outputsOf = ({ output, sections, json }: CompareValues) => [output, sections, json && STANDARD_STREAM];

async function compareJob(input: string, given: Variant[], flags: CompareValues, work: WorkOptions) {
  const { job, model, inputs, warnings } = await openJob(input, flags, work);
  checkOutputs(outputsOf(flags), inputs);
  const cut = flags.cut ? flags.cut - 1 : (usualCutOf(job) ?? 0);
  finishingAt(job, cut);
  const variants = given.length > 0 ? given : (job.comparison ?? usualVariants(job, cut));
  warnings.forEach(warn);
  const planner = new Planner(model);
  const { box } = planner.setUp(job).tree;
  if (flags.slice) checkSlice(flags.slice, box);

  const rows: TriedRow[] = [];
  for (const [index, variant] of variants.entries()) {
    const onProgress = ({ stage, fraction }: Progress) =>
      work.onProgress?.({ stage: `${letterOf(index)}: ${stage}`, fraction });
    rows.push(await tried(planner, job, cut, variant, { ...work, onProgress }));
  }
  rows.forEach(remarkOn);
  const trials = rows.flatMap(({ trial }) => trial ?? []);
  if (trials.length === 0) throw new InputError('No entry gives a program.', 'The reasons are above.');

  const outputs: Output[] = [];
  if (flags.output) outputs.push({ path: flags.output, data: tableCsv(rows) });
  if (flags.sections)
    outputs.push({ path: flags.sections, data: sectionsOf(rows, trials, box, flags.slice) });
  await writeOutputs(outputs);
  if (flags.json) await print(asJson(rows.map(recordOf)));
  else if (!outputs.some(({ path }) => path === STANDARD_STREAM)) await print(tableOf(rows));
  for (const { path } of outputs) if (path !== STANDARD_STREAM) say(`Wrote ${path}`);
  return Exit.done;
}

type TriedRow = Row & { readonly trial?: Trial };

async function tried(planner: Planner, job: Job, cut: number, asked: Variant, work: WorkOptions) {
  const variant = settledVariant(job, cut, asked);
  try {
    const trial = await trialOf(planner, variedJob(job, cut, asked), cut, work);
    return { variant, trial, figures: trial.figures };
  } catch (error) {
    if (!isInputError(error)) throw error;
    return { variant, failure: error.message };
  }
}

function remarkOn({ figures, failure }: Row, index: number): void {
  const letter = letterOf(index);
  if (!figures) return say(`${letter} gives no program: ${failure}`);
  for (const { severity, message, remedy } of concernsOf(figures))
    say(`${severity === 'fault' ? 'Fault' : 'Warning'} in ${letter}: ${message} ${remedy}`);
}

function checkSlice({ direction, at }: Slice, { min, max }: Box): void {
  const across = direction === 'x' ? 1 : 0;
  if (at > min[across] && at < max[across]) return;
  throw new InputError(
    `--slice misses the part, whose ${'XY'[across]} runs from ${brief(min[across], 5)} to ${brief(max[across], 5)}.`,
    'Give a place between those.',
  );
}

function sectionsOf(rows: readonly TriedRow[], trials: readonly Trial[], within: Box, slice?: Slice): string {
  const direction = slice?.direction ?? trials[0].ridges.across;
  const [along, across] = direction === 'x' ? [0, 1] : [1, 0];
  const at = slice?.at ?? (within.min[across] + within.max[across]) / 2;
  const points = sectionPoints(
    sizeOf(within)[along],
    trials.map(({ ridges }) => ridges),
  );
  const sections = rows.map(
    ({ trial }) => trial && sectionOf(trial.outcome, direction, at, { within, points }),
  );
  return sectionsCsv(direction, at, sections);
}

/** What each letter stands for, and then the figures in columns. */
function tableOf(rows: readonly Row[]): string {
  const key = rows.map(({ variant }, index) => {
    const { title, details } = describeVariant(variant);
    return `${letterOf(index)}  ${[title, details].filter(Boolean).join('. ')}`;
  });
  const columns = COLUMNS.map(({ label, unit, valueOf, format }) => {
    const values = rows.map(({ figures }) => (figures ? format(valueOf(figures)) : '-'));
    const cells = [label, unit ?? '', ...values];
    return cells.map((cell) => cell.padStart(Math.max(...cells.map(({ length }) => length))));
  });
  const letters = [' ', ' ', ...rows.map((_, index) => letterOf(index))];
  const verdicts = ['Verdict', '', ...rows.map(verdictOf)];
  const lines = letters.map((letter, line) =>
    [letter, ...columns.map((cells) => cells[line]), verdicts[line]].join('  ').trimEnd(),
  );
  return `${[...key, '', ...lines].join('\n')}\n`;
}
