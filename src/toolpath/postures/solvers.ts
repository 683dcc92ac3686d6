import { InputError } from '../../base/errors.ts';
import type { Entry } from '../../base/fields.ts';
import { type AxialDrop, AxialDropper } from '../../contact/axial.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { bisectLean, type LeanSearch, rayLean } from '../../contact/tilt.ts';
import type { MeshTree } from '../../geometry/tree.ts';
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

export function dropperFor(name: SolverName, tree: MeshTree, profile: Profile, precision: number): AxialDrop {
  const { isExact = true }: Solver = SOLVERS[name];
  return isExact ? finestDrop(tree, profile, precision) : new AxialDropper(tree, profile);
}
