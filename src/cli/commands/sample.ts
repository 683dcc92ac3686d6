import { InputError } from '../../base/errors.ts';
import { oneOf } from '../../base/fields.ts';
import { writeJobFile } from '../../job/file.ts';
import { SAMPLES } from '../../job/samples.ts';
import { defineCommand, Exit } from '../command.ts';
import { path, validated } from '../flags.ts';
import { checkOutputs, writeOutputs } from '../output.ts';
import { STANDARD_STREAM } from '../paths.ts';
import { print, say } from '../terminal.ts';

export const sample = defineCommand({
  usage: 'burin sample [NAME -o JOB]',
  help: 'Lists the samples, or writes one as a job file.',
  operands: [0, 1],
  flags: { output: { ...path('JOB', 'The job file. Default: standard output.'), short: 'o' } },

  async run([name], { output = STANDARD_STREAM }) {
    if (name === undefined) {
      if (output !== STANDARD_STREAM) {
        throw new InputError('No sample was named.', `Name one of ${Object.keys(SAMPLES).join(', ')}.`);
      }
      const width = Math.max(...Object.keys(SAMPLES).map((key) => key.length));
      for (const [key, { help }] of Object.entries(SAMPLES)) await print(`${key.padEnd(width)}  ${help}\n`);
      return Exit.done;
    }
    const job = SAMPLES[validated(oneOf(SAMPLES), name.toLowerCase(), 'The sample', name)].job();
    checkOutputs([output], []);
    await writeOutputs([{ path: output, data: writeJobFile({ job }) }]);
    if (output !== STANDARD_STREAM) say(`Wrote ${output}`);
    return Exit.done;
  },
});
