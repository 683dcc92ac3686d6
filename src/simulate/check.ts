import { InputError } from '../base/errors.ts';
import { breathe, type WorkOptions } from '../base/work.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Motion, ProgramFile } from '../machine/motion.ts';
import { readProgram } from '../machine/read.ts';
import type { Machine } from '../machine/settings.ts';
import { cylinderProfile, type OffsetProfile, profileOf } from '../tooling/profile.ts';
import type { Tool } from '../tooling/tool.ts';
import { findingsOf } from './findings.ts';
import { finisherOf } from './fit.ts';
import { findIntrusions } from './gouge.ts';
import type { Outcome } from './heatmap.ts';
import { measureLeftover } from './leftover.ts';
import type { Report } from './report.ts';
import { checkRemoval, type StockSetup } from './stock/removal.ts';
import { restsOnPivots } from './rotary-findings.ts';
import { notCheckedOf, summaryOf } from './summary.ts';
import { sweptVolumeOf } from './swept.ts';
import { estimateTime, type Timing } from './time.ts';

/** A program, and what it is meant to make from what. */
export interface Subject {
  readonly files: readonly ProgramFile[];
  readonly tree: MeshTree;
  /** Where the tree falls short of the part that was meant. */
  readonly modelWarnings?: readonly string[];
  readonly stock: StockSetup;
  readonly tools: Record<number, Tool>;
  /** Stands in for any tool number that `tools` lacks. */
  readonly otherTool?: Tool;
  /** The tools that leave the final surface; the last one used if not given. */
  readonly finishers?: readonly number[];
  /** The faces on which what is left is measured, if not all. */
  readonly finished?: Mesh;
  readonly machine: Machine;
  /** A deeper gouge than this fails. */
  readonly tolerance: number;
}

export interface Check extends Outcome {
  readonly report: Report;
  readonly motion: Motion;
  readonly timing: Timing;
  /** Every tool that the program uses. */
  readonly tools: Record<number, Tool>;
}

/** Reads a program back from its text, and measures what it does. */
export async function checkProgram(subject: Subject, work: WorkOptions = {}): Promise<Check> {
  const { tree, stock, tolerance: limit } = subject;
  work.onProgress?.({ stage: 'Reading the program back', fraction: 0 });
  const motion = readProgram(subject.files, subject.machine);
  const tools = toolsUsed(motion, subject);
  await breathe(work.signal);

  const solidsOf = (solidOf: (tool: Tool) => OffsetProfile | undefined) =>
    Object.fromEntries(Object.entries(tools).map(([number, tool]) => [number, solidOf(tool)]));
  const cutters = solidsOf(({ cutter }) => ({ profile: profileOf(cutter), rise: 0 }));
  const holders = solidsOf(
    ({ holder }) => holder && { profile: cylinderProfile(holder.diameter / 2), rise: holder.stickOut },
  );
  const gouges = await findIntrusions('Checking for gouges', tree, motion, { solids: cutters, limit }, work);
  const holderHits = Object.values(holders).some(Boolean)
    ? await findIntrusions('Checking the holder', tree, motion, { solids: holders, limit }, work)
    : { depth: 0, runs: [] };
  const removal = await checkRemoval(stock, motion, tools, work);

  const swept = sweptVolumeOf(motion, tools);
  const finishers = (subject.finishers ?? [...motion.tools.slice(-1)]).map((number) =>
    finisherOf(motion, number, tools[number]),
  );
  const leftover = await measureLeftover(tree, swept, finishers, stock.box, work, subject.finished);
  const timing = estimateTime(motion, subject.machine);

  const findings = findingsOf({ subject, motion, tools, gouges, holderHits, removal, leftover, timing });
  const report: Report = {
    verdict: findings.some(({ severity }) => severity === 'fault') ? 'fail' : 'pass',
    summary: summaryOf(findings, leftover, timing.minutes),
    gouge: rounded(gouges.depth),
    leftMedian: rounded(leftover.leftMedian),
    left95: rounded(leftover.left95),
    left99: rounded(leftover.left99),
    leftMax: rounded(leftover.leftMax),
    ridge: rounded(leftover.ridge),
    unreachable: rounded(leftover.unreachable.share),
    feedLength: rounded(timing.feedLength),
    rapidLength: rounded(timing.rapidLength),
    minutes: rounded(timing.minutes),
    findings,
    notChecked: [
      ...(restsOnPivots(motion, subject.machine) ? ["where the machine's pivots really are"] : []),
      ...(subject.finished ? ['what is left outside the picked faces'] : []),
      ...notCheckedOf(Object.values(tools), stock),
    ],
  };
  return { report, motion, timing, tools, swept, part: tree, stock: stock.box };
}

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

function toolsUsed(motion: Motion, { tools, otherTool }: Subject): Record<number, Tool> {
  const used = [...new Set(motion.tools)].map((number) => {
    const tool = tools[number] ?? otherTool;
    if (tool) return [number, tool] as const;
    const line = motion.lines[motion.tools.indexOf(number)];
    throw new InputError(
      number === 0
        ? `The program moves at line ${line} before it names a tool.`
        : `The program uses tool ${number} at line ${line}.`,
      'Say which cutter that is.',
    );
  });
  return Object.fromEntries(used);
}
