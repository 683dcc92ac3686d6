import { brief, DEGREE } from '../base/maths.ts';
import { pointAt } from '../geometry/polyline.ts';
import { kinematicsOf } from '../machine/kinematics.ts';
import type { Motion } from '../machine/motion.ts';
import type { Machine } from '../machine/settings.ts';
import type { Tool } from '../tooling/tool.ts';
import type { Finding } from './report.ts';

/** Leaning further than this, a holder is nearer to the table than the cutter is. */
const LOW_LEAN = 50 * DEGREE;

/** The move that leans furthest, among those of the tools given. Its angle is 0 if all are upright. */
export function furthestLean({ axes, tools }: Motion, counts: (tool: number) => boolean = () => true) {
  let [move, upright] = [0, 1];
  tools.forEach((tool, i) => {
    if (axes[3 * i + 2] < upright && counts(tool)) [move, upright] = [i, axes[3 * i + 2]];
  });
  return { move, angle: Math.acos(Math.max(-1, upright)) };
}

/** Without tip control, every tilted position is worked out from where the pivots are said to be. */
export const restsOnPivots = (motion: Motion, machine: Machine): boolean =>
  !machine.tcp &&
  machine.post !== 'apt' &&
  kinematicsOf(machine) !== undefined &&
  furthestLean(motion).angle > 0;

/** What a program that tilts takes on trust. */
export function rotaryFindings(motion: Motion, tools: Record<number, Tool>, machine: Machine): Finding[] {
  const findings: Finding[] = [];
  const { move, angle } = furthestLean(motion, (tool) => !tools[tool].holder);
  if (angle > LOW_LEAN) {
    findings.push({
      kind: 'holder-hit',
      severity: 'warning',
      message: `The tool leans ${brief(angle / DEGREE, 2)}°, where a holder can easily hit the table, and no holder is given.`,
      remedy: 'Give the holder and stick-out to have them checked. Taller stock makes room.',
      move,
      file: motion.files[move],
      line: motion.lines[move],
      at: pointAt(motion.tips, move),
    });
  }
  if (restsOnPivots(motion, machine)) {
    findings.push({
      kind: 'setting',
      severity: 'note',
      message: 'Without tip control, the program is right only if the pivots are where its header says.',
      remedy:
        'Measure them and enter them with the machine, or use tip control. Check too that Z can rise as high as the first move.',
    });
  }
  return findings;
}
