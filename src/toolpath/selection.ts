import { z } from 'zod';
import { InputError } from '../base/errors.ts';
import { between } from '../base/fields.ts';
import { DEGREE } from '../base/maths.ts';
import { type Mesh, triangleCount, NO_FACE } from '../geometry/mesh.ts';
import { markSmoothRegions, piecesOf } from '../geometry/regions.ts';
import type { MeshTree } from '../geometry/tree.ts';

const index = z.int({ error: 'must be a whole number' }).min(0, { error: 'must be 0 or more' });
const listOf = <Item extends z.ZodType>(item: Item) =>
  z.array(item).max(100_000, { error: 'must hold at most 100000 entries' }).default([]);

/** Parts of a model, each counted from 0. */
export const selectionSchema = z.strictObject({
  /** Exact faces. */
  faces: listOf(index),
  bodies: listOf(index),
  /** Each is all that can be reached from a triangle of a mesh without crossing a crease of this many degrees. */
  regions: listOf(z.strictObject({ triangle: index, crease: between(0, 180, '°') })),
});

export type Selection = z.infer<typeof selectionSchema>;

export const isEmpty = (selection: Selection | undefined): boolean =>
  !selection || selection.faces.length + selection.bodies.length + selection.regions.length === 0;

/** The body of each of the tree's triangles: as the file has them, or else its connected pieces. */
export const bodiesOf = (tree: Mesh): Uint32Array => tree.bodies ?? piecesOf(tree);

/** 1 for each of the tree's triangles that is selected. A region's triangle is numbered as in the model. */
export function marksOf(tree: Mesh | MeshTree, { faces, bodies, regions }: Selection): Uint8Array {
  const marks = new Uint8Array(triangleCount(tree));
  const mark = (noun: string, wanted: readonly number[], numbers: Uint32Array | undefined) => {
    const missing = new Set(wanted);
    const chosen = new Set(wanted);
    numbers?.forEach((number, triangle) => {
      if (!chosen.has(number)) return;
      marks[triangle] = 1;
      missing.delete(number);
    });
    if (missing.size > 0) {
      const last = numbers?.reduce((most, number) => (number === NO_FACE ? most : Math.max(most, number)), 0);
      throw notThere(
        `${noun} ${[...missing][0]}`,
        last === undefined ? 'It is a mesh, so pick a region or a body.' : `Pick one from 0 to ${last}.`,
      );
    }
  };
  mark('exact face', faces, tree.exact?.faces);
  if (bodies.length > 0) mark('body', bodies, bodiesOf(tree));
  const seeds = regions.map(({ triangle, crease }) => {
    // The triangles of exact faces change with the tolerance, so they cannot name a region.
    const place = 'order' in tree ? tree.order.indexOf(triangle) : triangle;
    if (tree.exact || place < 0 || place >= marks.length)
      throw notThere(`mesh triangle ${triangle}`, 'Pick it again.');
    return { triangle: place, angle: crease * DEGREE };
  });
  markSmoothRegions(tree, seeds, marks);
  return marks;
}

const notThere = (what: string, remedy: string): InputError =>
  new InputError(`A cut picks ${what}, which this model does not have.`, remedy);
