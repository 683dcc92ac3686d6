import { InputError } from '../base/errors.ts';
import { breathe, type WorkOptions } from '../base/work.ts';
import type { Hindrance } from '../contact/clearance/guard.ts';
import type { Mesh } from '../geometry/mesh.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Motion, ProgramFile } from '../machine/motion.ts';
import { readProgram } from '../machine/read.ts';
import type { Machine } from '../machine/settings.ts';
import type { Tool } from '../tooling/tool.ts';
import { type Back, motionOnPart } from './back.ts';
import { collisionsOf, stockContactsOf } from './clearance/collisions.ts';
import { type Scene, sceneOf } from './clearance/scene.ts';
import { findingsOf } from './findings.ts';
import { type Finisher, finisherOf } from './fit.ts';
import type { Outcome } from './heatmap.ts';
import { intrusionsOf } from './intrusions.ts';
import { type Leftover, measureLeftover } from './leftover.ts';
import type { Finding, Report } from './report.ts';
import { checkRemoval, type Contact, type StockSetup } from './stock/removal.ts';
import { restsOnPivots } from './rotary-findings.ts';
import { notCheckedOf, summaryOf } from './summary.ts';
import { sweepTools } from './swept.ts';
import { estimateTime, type Timing } from './time.ts';

/** A program, and what it is meant to make from what. */
export interface Subject {
  readonly files: readonly ProgramFile[];
  readonly tree: MeshTree;
  /** The part with whatever holds it and must also be left whole, if there is any such thing. */
  readonly kept?: MeshTree;
  /** Tabs, which no cut may enter either. They turn over with the stock. */
  readonly tabs?: Mesh;
  /** These stay where they are. If none are given, a block of stock lies on a bare table. */
  readonly obstacles?: readonly Hindrance[];
  /** A holder that comes nearer than this to anything, or a cutter to an obstacle, gets a warning. */
  readonly margin?: number;
  readonly back?: Back;
  /** Where the tree falls short of the part that was meant. */
  readonly modelWarnings?: readonly string[];
  /** What was found wrong before the program was written. */
  readonly known?: readonly Finding[];
  readonly stock: StockSetup;
  readonly tools: Record<number, Tool>;
  /** Stands in for any tool number that `tools` lacks. */
  readonly otherTool?: Tool;
  /** The tools that leave the final surface; the last one used if not given. */
  readonly finishers?: readonly number[];
  /** The faces on which what is left is measured, if not all. */
  readonly finished?: Mesh;
  /** Whether the program is meant to finish walls and undersides too. */
  readonly isAllRound?: boolean;
  readonly machine: Machine;
  /** How far the program is meant to go into a spoil board, if it cuts through on purpose. */
  readonly breakThrough?: number;
  /** A deeper gouge than this fails. */
  readonly tolerance: number;
}

export interface Check extends Outcome {
  readonly report: Report;
  /** As the part sees it. */
  readonly motion: Motion;
  readonly timing: Timing;
  readonly leftover: Leftover;
  /** Every tool that the program uses. */
  readonly tools: Record<number, Tool>;
  /** What `clearanceAlong` needs. */
  readonly scene: Scene;
  readonly stockContacts: readonly Contact[];
}

/** Reads a program back from its text, and measures what it does. */
export async function checkProgram(subject: Subject, work: WorkOptions = {}): Promise<Check> {
  const { tree, stock, back } = subject;
  work.onProgress?.({ stage: 'Reading the program back', fraction: 0 });
  const motion = readProgram(subject.files, subject.machine);
  const tools = toolsUsed(motion, subject);
  await breathe(work.signal);

  const scene = sceneOf(subject, motion, tools);
  const intrusions = await intrusionsOf(subject, scene, work);
  const onPart = motionOnPart(motion, back);
  const removal = await checkRemoval(stock, onPart, tools, work, scene.margin);
  const gougers = [...intrusions.gouges.runs, ...intrusions.tabCuts.runs].map(
    ({ move }) => motion.tools[move],
  );
  const { encounters, holderHit, clearance } = await collisionsOf(
    scene,
    removal,
    new Set(gougers),
    back,
    work,
  );

  const swept = await sweepTools({ motion, tools, back }, work);
  const exposure = {
    box: stock.box,
    turning: stock.turning,
    isTwoSided: back !== undefined,
    isAllRound: subject.isAllRound,
  };
  const finishers = finishersOf(subject, motion, tools);
  const finishing = { tree: subject.kept ?? tree, backTree: back?.tree, swept, finishers };
  const leftover = await measureLeftover(finishing, subject.finished ?? tree, exposure, work);
  const timing = estimateTime(motion, subject.machine);

  const findings = findingsOf({ ...scene, subject, ...intrusions, encounters, removal, leftover, timing });
  const report: Report = {
    verdict: findings.some(({ severity }) => severity === 'fault') ? 'fail' : 'pass',
    summary: summaryOf(findings, leftover, timing.minutes),
    gouge: rounded(intrusions.gouges.depth),
    holderHit: rounded(holderHit),
    clearance: clearance && rounded(clearance),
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
      ...(!stock.turning && restsOnPivots(motion, subject.machine)
        ? ["where the machine's pivots really are"]
        : []),
      ...(subject.finished ? ['what is left outside the picked faces'] : []),
      ...notCheckedOf(
        Object.values(tools),
        stock,
        scene.targets.some(({ kind }) => kind === 'obstacle'),
        subject.isAllRound,
      ),
    ],
  };
  const stockContacts = stockContactsOf(removal);
  const outcome = { swept, part: tree, stock: exposure };
  return { ...outcome, report, motion: onPart, timing, leftover, tools, scene, stockContacts };
}

const rounded = (value: number): number => Math.round(value * 1e4) / 1e4;

function finishersOf(
  { finishers, stock, back, isAllRound }: Subject,
  motion: Motion,
  tools: Record<number, Tool>,
): Finisher[] {
  return (finishers ?? [...motion.tools.slice(-1)]).flatMap((number) => {
    const finisher = { ...finisherOf(motion, number, tools[number]), along: stock.turning?.along };
    if (back) return [finisher, { ...finisher, flip: back.flip }];
    // On three axes a cutter may be sent down into a spoil board, but a five-axis table is kept off.
    const keepsOffTable = !stock.turning && (isAllRound || finisher.leastUpward < 1);
    return [keepsOffTable ? { ...finisher, table: stock.box.min[2] } : finisher];
  });
}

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
