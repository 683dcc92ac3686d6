import { extname } from 'node:path';
import { InputError } from '../../base/errors.ts';
import type { WorkOptions } from '../../base/work.ts';
import { planForMe } from '../../job/auto/index.ts';
import { USUAL_SCALLOP, withoutStaleNote } from '../../job/auto/note.ts';
import { writeJobFile } from '../../job/file.ts';
import { Planner } from '../../job/planner.ts';
import { checkJob } from '../../job/check.ts';
import { writeProgram } from '../../job/program.ts';
import type { ProgramFile } from '../../machine/motion.ts';
import { writeStl } from '../../models/export-stl.ts';
import { defineCommand, Exit, required } from '../command.ts';
import { path, toggle, type Values } from '../flags.ts';
import { openJob } from '../open-job.ts';
import { checkOutputs, type Output, writeOutputs } from '../output.ts';
import { STANDARD_STREAM } from '../paths.ts';
import { refuseChoices, reportOn, wishesOf } from '../settings/auto.ts';
import { checkOneSpacing } from '../settings/cuts.ts';
import { JOB_FLAGS } from '../settings/flags.ts';
import { asJson, print, say, warn } from '../terminal.ts';
import { announce, reportFlag } from '../verdict.ts';
import { withWork, workersFlag } from '../work.ts';

const FLAGS = {
  output: {
    ...path(
      'OUT.nc',
      'The program. Where the control changes no tools, one file for each is named after it.',
    ),
    short: 'o',
  },
  auto: toggle(
    `Choose the cutters, directions and methods that hold --scallop (${USUAL_SCALLOP} mm if not given) in the least time.`,
  ),
  ...JOB_FLAGS,
  report: reportFlag,
  'export-model': path('FILE.stl', 'Write the part in work coordinates and millimetres.'),
  'save-job': path('JOB', 'Write the job, with its model inside, for the app or a later cut.'),
  workers: workersFlag,
  'no-verify': toggle('Skip the check, and say so in the program.'),
  force: toggle('Write the program even if it fails its check. The exit status is still 3.'),
};
type CutValues = Values<typeof FLAGS>;

export const cut = defineCommand({
  usage: 'burin cut MODEL|JOB -o OUT.nc [options]',
  help: 'Roughs and finishes a model, checks the program against it, and writes the program if it passes.',
  operands: [1, 1],
  flags: FLAGS,

  run([input], flags) {
    const output = required(flags.output, 'name for the program', '-o OUT.nc');
    if (flags.auto) refuseChoices(flags);
    checkOneSpacing(flags);
    if (flags.report && flags['no-verify']) {
      throw new InputError('--report comes from the check, which --no-verify skips.', 'Give only one.');
    }
    checkOutputs([output, ...extrasOf(flags)], [input]);
    return withWork(flags.workers, (work) => cutJob(input, output, flags, work));
  },
});

const extrasOf = (flags: CutValues) => [flags.report, flags['export-model'], flags['save-job']];

async function cutJob(input: string, output: string, flags: CutValues, work: WorkOptions): Promise<Exit> {
  const { job: given, model, modelBytes, inputs, warnings } = await openJob(input, flags, work);
  warnings.forEach(warn);
  checkOutputs([output, ...extrasOf(flags)], inputs);

  const planner = new Planner(model);
  const auto = flags.auto ? await planForMe(given, planner, wishesOf(flags), work) : undefined;
  const job = auto?.job ?? withoutStaleNote(given);
  const plan = auto?.plan ?? (await planner.plan(job, work));
  for (const reason of auto?.job.plan.reasons ?? []) say(`Plan: ${reason}`);
  job.plan?.warnings?.forEach(warn);
  const isChecked = !flags['no-verify'];
  const files = namedAfter(output, job.name, writeProgram(job, plan, { isChecked }));
  const names = files.map(({ name }) => name);
  checkOutputs([...names, ...extrasOf(flags)], inputs);

  const outputs: Output[] = [];
  let status: Exit = Exit.done;
  if (isChecked) {
    // Findings name the file that they are in, where there are several.
    const { report } = auto && files.length === 1 ? auto.check : await checkJob(job, plan, files, work);
    status = announce(report);
    if (flags.report) outputs.push({ path: flags.report, data: asJson({ ...report, plan: reportOn(job) }) });
  } else {
    [
      ...plan.setup.warnings,
      ...plan.warnings,
      ...plan.remarks.map(({ message }) => message),
      'The program has not been checked against the model.',
    ].forEach(warn);
  }
  if (status !== Exit.done && !flags.force) {
    await writeOutputs(outputs);
    say('The program failed its check, so it was not written. Add --force to write it anyway.');
    return status;
  }

  outputs.push(...files.map(({ name, text }) => ({ path: name, data: text })));
  if (flags['export-model']) outputs.push({ path: flags['export-model'], data: writeStl(plan.setup.tree) });
  if (flags['save-job']) outputs.push({ path: flags['save-job'], data: writeJobFile({ job, modelBytes }) });
  await writeOutputs(outputs);
  if (status !== Exit.done) warn('The program failed its check, and is written only because of --force.');
  if (files.length > 1) {
    say(`${whySeveral(files)}, so wrote ${files.length} files to run in this order: ${names.join(', ')}`);
    if (!extrasOf(flags).includes(STANDARD_STREAM)) await print(`${names.join('\n')}\n`);
  } else if (output !== STANDARD_STREAM) say(`Wrote ${output}`);
  return status;
}

const whySeveral = (files: readonly ProgramFile[]): string =>
  files.some(({ isUnderside }) => isUnderside) ? 'The stock is turned over' : 'The control changes no tools';

/** With `-o out.nc`, the post's `part-1-roughing.gcode` becomes `out-1-roughing.nc`. */
function namedAfter(output: string, jobName: string, files: readonly ProgramFile[]): ProgramFile[] {
  if (files.length === 1) return [{ ...files[0], name: output }];
  if (output === STANDARD_STREAM) {
    throw new InputError(
      `${whySeveral(files)}, so the program is ${files.length} files, which cannot share standard output.`,
      'Give -o a file name.',
    );
  }
  const stemOf = (name: string) => name.slice(0, name.length - extname(name).length);
  return files.map((file) => ({
    ...file,
    name: stemOf(output) + stemOf(file.name).slice(jobName.length) + (extname(output) || extname(file.name)),
  }));
}
