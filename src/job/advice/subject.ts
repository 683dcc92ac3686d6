import { InputError } from '../../base/errors.ts';
import { DEGREE } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { triangleCount } from '../../geometry/mesh.ts';
import { contains, type Polygon } from '../../geometry/polygon.ts';
import { markedPart } from '../../geometry/regions.ts';
import { indexMesh, type MeshTree } from '../../geometry/tree.ts';
import { rotariesOf } from '../../machine/kinematics.ts';
import { outlineOf } from '../../toolpath/boundary.ts';
import { STEEP_TILT_LIMIT } from '../../toolpath/lean/settings.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import type { Rotaries } from '../../toolpath/rotaries.ts';
import { isEmpty, marksOf } from '../../toolpath/selection.ts';
import type { Job } from '../schema.ts';
import type { Setup } from '../setup.ts';
import { type Advised, isAdvised, mayLean } from './apply.ts';

/** The finish that advice is given for, where a cut has a step-over and no ridge height. */
export const USUAL_RIDGE = 0.05;

/** What a finishing cut is to finish, and how far its cutter may lean. Plain data. */
export interface Subject {
  readonly cut: number;
  readonly settings: Advised;
  readonly tree: MeshTree;
  readonly target: MeshTree;
  readonly boundary?: Polygon;
  /** The tip of an upright cutter stays above this, and what lies under it is not wanted. */
  readonly floor: number;
  readonly ridge: number;
  readonly tolerance: number;
  /** Present if the machine and the cut can lean. */
  readonly rotaries?: Rotaries;
  /** From upright, in radians. */
  readonly limit: number;
}

function checked(job: Job, asked?: number): [number, Advised] {
  const cut = asked ?? job.operations.findIndex((_, index) => isAdvised(job, index));
  const settings = job.operations[cut];
  if (isAdvised(job, cut)) return [cut, settings as Advised];
  throw new InputError(
    settings
      ? `There is no advice for "${operationOf(settings).title(settings)}".`
      : asked === undefined
        ? 'The job has no cut to advise on.'
        : `The job has no cut ${asked + 1}.`,
    'Advice is for finishing the top side of stock that lies on a table, from above or on five axes.',
  );
}

function targetOf(tree: MeshTree, settings: Advised): MeshTree {
  if (settings.kind !== 'finish') return tree;
  const [only, avoid] = [settings.only, settings.avoid].map((picked) =>
    picked && !isEmpty(picked) ? marksOf(tree, picked) : undefined,
  );
  if (!only && !avoid) return tree;
  const marks = Uint8Array.from({ length: triangleCount(tree) }, (_, i) =>
    Number(only?.[i] !== 0 && avoid?.[i] !== 1),
  );
  if (!marks.includes(1)) throw nothingToFinish();
  return indexMesh(markedPart(tree, marks));
}

export const nothingToFinish = (): InputError =>
  new InputError(
    'The cut has no surface to finish from above.',
    'Check its picks, boundary and depth, or turn the model.',
  );

/** Left out, `asked` is the first cut that there is advice for. */
export function subjectOf(job: Job, { tree }: Setup, asked?: number): Subject {
  const [cut, settings] = checked(job, asked);
  const own = settings.kind === 'finish' ? settings : undefined;
  const rotaries = mayLean(settings) ? rotariesOf(job.machine) : undefined;
  const reach = rotaries ? Math.max(-rotaries.tilts[0], rotaries.tilts[1]) : 0;
  return {
    cut,
    settings,
    tree,
    target: targetOf(tree, settings),
    boundary: own?.boundary && outlineOf(own.boundary),
    floor: Math.max(tree.box.min[2], tree.box.max[2] - (own?.depth ?? Infinity)),
    ridge: settings.scallop ?? USUAL_RIDGE,
    tolerance: job.tolerance,
    rotaries,
    limit: Math.min(reach, own ? (own.tilt?.limit ?? STEEP_TILT_LIMIT) * DEGREE : Math.PI),
  };
}

export const isWanted = ({ boundary, floor, tolerance }: Subject, [x, y, z]: Vec3): boolean =>
  z >= floor - tolerance && (!boundary || contains(boundary, x, y));
