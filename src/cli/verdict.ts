import type { Report } from '../simulate/report.ts';
import { Exit } from './command.ts';
import { path } from './flags.ts';
import { say } from './terminal.ts';

const LABELS = { fault: 'Fault', warning: 'Warning', note: 'Note' };

export const reportFlag = path('FILE.json', 'Write the report of the check, whether it passes or fails.');

/** Tells the findings and the verdict, and gives the exit status that goes with them. */
export function announce({ findings, summary, notChecked, verdict }: Report): Exit {
  for (const { severity, message, remedy } of findings) say(`${LABELS[severity]}: ${message} ${remedy}`);
  say(summary);
  say(`Not checked: ${notChecked.join(', ')}.`);
  return verdict === 'pass' ? Exit.done : Exit.failedCheck;
}
