import { existsSync } from 'node:fs';
import { InputError, isInputError } from '../base/errors.ts';
import { supplyKernels } from '../models/kernels.ts';
import { nodeKernels } from '../workers/node-kernels.ts';
import { type Command, Exit, type Installation } from './command.ts';
import { advise } from './commands/advise.ts';
import { compare } from './commands/compare.ts';
import { cut } from './commands/cut.ts';
import { drop } from './commands/drop.ts';
import { inspect } from './commands/inspect.ts';
import { map } from './commands/map.ts';
import { offset } from './commands/offset.ts';
import { sample } from './commands/sample.ts';
import { serve } from './commands/serve.ts';
import { strip } from './commands/strip.ts';
import { verify } from './commands/verify.ts';
import { parseFlags } from './flags.ts';
import { helpOf, overviewOf } from './help.ts';
import { print, say } from './terminal.ts';

const COMMANDS: Record<string, Command> = {
  serve,
  inspect,
  drop,
  cut,
  verify,
  compare,
  advise,
  map,
  strip,
  offset,
  sample,
};

/** Runs one command line, and gives its exit status. */
export async function main(args: readonly string[], installation: Installation): Promise<Exit> {
  supplyKernels(nodeKernels);
  try {
    return await dispatch(args, installation);
  } catch (error) {
    if (isInputError(error)) {
      say(`burin: ${error.message}`);
      return Exit.badInput;
    }
    const { message, stack } = error instanceof Error ? error : new Error(String(error));
    say(`burin: Stopped by an unexpected error: ${message}`);
    say((process.env.BURIN_DEBUG && stack) || 'Set BURIN_DEBUG=1 to see where it happened.');
    return Exit.fault;
  }
}

async function dispatch(args: readonly string[], installation: Installation): Promise<Exit> {
  if (args[0] === 'help') return dispatch([...args.slice(1), '--help'], installation);
  const isNamed = args.length > 0 && !args[0].startsWith('-');
  const [name, ...rest] = isNamed ? args : ['serve', ...args];
  const command = commandCalled(name);

  const has = (...flags: string[]) => flags.some((flag) => rest.includes(flag));
  if (has('--help', '-h')) await print(isNamed ? helpOf(command) : overviewOf(Object.values(COMMANDS)));
  else if (has('--version', '-v')) await print(`${installation.version}\n`);
  else {
    const { operands, values } = parseFlags(rest, command.flags, `burin ${isNamed ? `${name} ` : ''}--help`);
    const [fewest, most] = command.operands;
    const usage = `Usage: ${command.usage}`;
    if (operands.length < fewest) throw new InputError(`No file was given to ${name}.`, usage);
    if (operands.length > most) throw new InputError(`"${operands[most]}" is one argument too many.`, usage);
    return command.run(operands, values, installation);
  }
  return Exit.done;
}

function commandCalled(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name];
  throw new InputError(
    `There is no command "${name}".`,
    existsSync(name)
      ? `To cut that file, run "burin cut ${name} -o OUT.nc".`
      : `Use one of ${Object.keys(COMMANDS).join(', ')}.`,
  );
}
