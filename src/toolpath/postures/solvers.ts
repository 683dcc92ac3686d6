import { InputError } from '../../base/errors.ts';
import type { Entry } from '../../base/fields.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { bisectLean, dropAndTilt, type LeanSearch, rayLean, type Tilted } from '../../contact/tilt.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Pose } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';

interface Solver extends Entry {
  readonly search: LeanSearch;
  /** Whether it drops on exact surfaces, or on the mesh; where the model has them if not stated. */
  readonly isExact?: boolean;
}

/** Ways to find how far a dropped cutter can lean. They agree, as far as the mesh is true to the surface. */
export const SOLVERS = {
  auto: {
    label: 'Automatic',
    help: 'Circular rays on a NURBS surface, and analytical on a mesh.',
    search: rayLean,
  },
  analytical: {
    label: 'Analytical',
    help: 'Works out the angle at which the cutter meets the mesh.',
    search: rayLean,
    isExact: false,
  },
  bisection: {
    label: 'Bisection',
    help: 'Halves the range of angles, dropping on the mesh each time.',
    search: bisectLean,
    isExact: false,
  },
  'circular-rays': {
    label: 'Circular rays',
    help: 'Works out the angle at which the cutter meets the exact surface.',
    search: rayLean,
    isExact: true,
  },
  'drop-rotate-drop': {
    label: 'Drop, rotate, drop',
    help: 'Halves the range of angles, dropping on the exact surface each time.',
    search: bisectLean,
    isExact: true,
  },
} satisfies Record<string, Solver>;

export type SolverName = keyof typeof SOLVERS;

export function checkSolver(name: SolverName, tree: MeshTree): void {
  const { isExact }: Solver = SOLVERS[name];
  if (!isExact || tree.exact) return;
  throw new InputError(
    `The solver ${name} needs a NURBS surface, and this model is a mesh.`,
    'Use analytical or bisection.',
  );
}

/** Makes a function that drops and tilts from a pose. The part may lift the leaning cutter by `slack`. */
export function tilterOf(
  name: SolverName,
  tree: MeshTree,
  profile: Profile,
  limit: number,
  slack: number,
): (from: Pose) => Tilted {
  const { search, isExact = true }: Solver = SOLVERS[name];
  const dropperOf = (precision: number) =>
    isExact ? finestDrop(tree, profile, precision) : new AxialDropper(tree, profile);
  const dropper = dropperOf(slack / 4);
  // In a near-spherical hollow, the least error in the hinge brings one side of the cutter down early.
  // Facets that stand for a surface may lift it by their error, or each crease would stop the lean.
  const allowed = isExact ? slack : Math.max(slack, tree.exact?.error ?? 0);
  const options = { search, limit, slack: allowed, fine: dropperOf(slack / 500) };
  return (from) => dropAndTilt(dropper, from, options);
}
