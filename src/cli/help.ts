import type { Command } from './command.ts';

const WIDTH = 100;
const EXIT_STATUS =
  'Exit status: 0 done, 2 bad input, 3 failed its check, 1 an unexpected error.\n' +
  'Data goes to standard output, progress and messages to standard error.';

/** Two columns, the second wrapped. */
function columns(rows: readonly (readonly [string, string])[]): string {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 2;
  const line = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)`, 'g');
  return rows
    .map(([term, text]) => `${term.padEnd(indent)}${text.match(line)?.join(`\n${' '.repeat(indent)}`)}\n`)
    .join('');
}

export function helpOf({ usage, help, flags }: Command): string {
  const rows = Object.entries(flags).map(
    ([name, flag]) =>
      [
        `  ${flag.short ? `-${flag.short}, ` : ''}--${name} ${flag.value ?? ''}`.trimEnd(),
        flag.help,
      ] as const,
  );
  return `Usage: ${usage}\n\n${help}\n\nOptions:\n${columns(rows)}\n${EXIT_STATUS}\n`;
}

export function overviewOf(commands: readonly Command[]): string {
  return [
    'Burin turns a model into G-code that has been measured against it.',
    commands.map(({ usage, help }) => `  ${usage}\n      ${help}`).join('\n'),
    'Run "burin COMMAND --help" for the options of a command, and "burin --version" for the version.',
    `${EXIT_STATUS}\n`,
  ].join('\n\n');
}
