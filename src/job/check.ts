import type { WorkOptions } from '../base/work.ts';
import { type Mesh, triangleCount } from '../geometry/mesh.ts';
import { markedPart } from '../geometry/regions.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { ProgramFile } from '../machine/motion.ts';
import { type Check, checkProgram } from '../simulate/check.ts';
import type { Finding } from '../simulate/report.ts';
import type { StockSetup } from '../simulate/stock/setup.ts';
import type { Tool } from '../tooling/tool.ts';
import { operationOf } from '../toolpath/operations/index.ts';
import { isEmpty, marksOf } from '../toolpath/selection.ts';
import { feedRemarksOf } from './conditions.ts';
import type { Plan } from './planner.ts';
import { toolNumbersOf } from './program.ts';
import type { Job } from './schema.ts';
import type { Setup } from './setup.ts';

export const stockOf = (job: Job, { stock, tree, turning }: Setup): StockSetup => ({
  box: stock,
  turning: turning && { along: turning.along, shape: turning.shape },
  roughedTo: job.stock.roughed ? (turning?.kept ?? tree) : undefined,
});

/** The faces that some finishing cut is meant for, if every one of them has picks. */
export function finishedFacesOf({ operations }: Job, tree: MeshTree): Mesh | undefined {
  const finishes = operations.filter((settings) => settings.kind === 'finish');
  if (finishes.length === 0 || finishes.some(({ only, avoid }) => isEmpty(only) && isEmpty(avoid)))
    return undefined;
  const picks = finishes.map(({ only, avoid }) =>
    [only, avoid].map((picked) => (picked && !isEmpty(picked) ? marksOf(tree, picked) : undefined)),
  );
  const isFinished = (triangle: number) =>
    picks.some(([only, avoid]) => only?.[triangle] !== 0 && avoid?.[triangle] !== 1);
  return markedPart(
    tree,
    Uint8Array.from({ length: triangleCount(tree) }, (_, triangle) => Number(isFinished(triangle))),
  );
}

function breakThroughOf({ operations }: Job): number | undefined {
  const depths = operations.flatMap((settings) =>
    'breakThrough' in settings ? [settings.breakThrough] : [],
  );
  return depths.length > 0 ? Math.max(...depths) : undefined;
}

function findingsInPlanning(job: Job, { setup, warnings, remarks }: Plan): Finding[] {
  const severity = 'warning';
  const numbers = toolNumbersOf(job);
  return [
    ...setup.flaws.map(({ message, remedy, at, item }): Finding => ({
      kind: 'model',
      severity,
      message,
      remedy,
      at,
      item,
    })),
    ...warnings.map((message): Finding => ({
      kind: 'no-cut',
      severity,
      message,
      remedy: 'Change that cut, or remove it.',
    })),
    ...[...remarks, ...feedRemarksOf(job)].map(({ isLoose, isNote, operation, ...remark }): Finding => ({
      kind: isLoose ? 'loose' : 'setting',
      severity: isNote ? 'note' : severity,
      ...remark,
      ...(operation !== undefined && { tool: numbers[operation] }),
    })),
  ];
}

/** Measures a job's posted files against its model. Ridges are those where the cutter of a cut that `isJudged` fits. */
export function checkJob(
  job: Job,
  plan: Plan,
  files: readonly ProgramFile[],
  work: WorkOptions = {},
  isJudged: (cut: number) => boolean = () => true,
): Promise<Check> {
  const numbers = toolNumbersOf(job);
  const tools: Record<number, Tool> = Object.fromEntries(
    job.operations.map(({ tool }, index) => [numbers[index], tool]),
  );
  const finishers = numbers.filter(
    (_, index) =>
      isJudged(index) && operationOf(job.operations[index]).finishes && plan.paths[index].moves.length > 0,
  );
  return checkProgram(
    {
      files,
      tree: plan.setup.tree,
      kept: plan.setup.turning?.kept,
      tabs: plan.kept,
      obstacles: plan.setup.obstacles,
      margin: job.clearance.margin,
      back: plan.underside && {
        ...plan.underside,
        files: [...files.keys()].filter((file) => files[file].isUnderside),
      },
      modelWarnings: plan.setup.warnings,
      known: findingsInPlanning(job, plan),
      stock: stockOf(job, plan.setup),
      tools,
      finishers: finishers.length > 0 ? [...new Set(finishers)] : undefined,
      isAllRound: job.operations.some(({ kind }) => kind === 'five-axis-finish'),
      finished: finishedFacesOf(job, plan.setup.tree),
      machine: job.machine,
      breakThrough: breakThroughOf(job),
      tolerance: job.tolerance,
    },
    work,
  );
}
