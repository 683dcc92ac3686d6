import { InputError } from '../../base/errors.ts';
import { defineCommand } from '../command.ts';

export const compare = defineCommand({
  usage: 'burin compare MODEL|JOB',
  help: 'Not built yet.',
  operands: [1, 1],
  flags: {},
  run: () => Promise.reject(new InputError('This command is not built yet.')),
});
