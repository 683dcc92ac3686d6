import { sharedArray } from '../../base/buffers.ts';
import { clamp } from '../../base/maths.ts';
import { sizeOf } from '../box.ts';
import type { ExactFaces, Mesh } from '../mesh.ts';
import { type Cells, measureCells, SPLITS } from './cells.ts';
import { type Breaks, breaksWithExtremes } from './extremes.ts';
import { divideEvenly } from './grid.ts';
import { orientPatches } from './orient.ts';
import type { Patch } from './patch.ts';
import { countPieces, type Demand, demandOf, demandOfLength, spaceLines } from './spacing.ts';
import { hullOf } from './transform.ts';

export type ExactMesh = Mesh & { readonly exact: ExactFaces };

/** Surfaces that would need more are given a larger error than was asked for. */
export const MAX_SURFACE_TRIANGLES = 1_000_000;

/** A first, even grid of about this many cells each way shows where lines are needed. */
const SURVEY_CELLS = 32;
const MOST_ROUNDS = 12;
/** The share of the cap that the first try may use, leaving room to put right what it misses. */
const FIRST_TRY = 0.85;
/** A cell on a cylinder is at most about this many times as long as it is wide. Needles slow the tree. */
const LONGEST_CELL = 10;
/** As a share of the largest coordinate. */
const ROUNDING = 1e-13;

interface Survey {
  readonly patch: Patch;
  readonly breaks: Breaks;
  readonly cells: Cells;
  readonly size: number;
}

/**
 * Triangles within `maxError` of the surfaces, or as near as `maxTriangles` allows: `exact.error` says
 * which. Each patch is cut along lines of u and v, so it has no cracks. `exact.patches` are the ones
 * given, turned over where need be, so that their normals and the triangles' both face up or out.
 */
export function tessellate(
  given: readonly Patch[],
  maxError: number,
  maxTriangles = MAX_SURFACE_TRIANGLES,
): ExactMesh {
  const { patches } = orientPatches(given);
  const { min, max } = hullOf(patches);
  const rounding = ROUNDING * Math.max(...[...min, ...max].map(Math.abs));
  const breaks = breaksWithExtremes(patches, 100 * rounding);
  const spans = breaks.reduce((sum, [us, vs]) => sum + (us.length - 1) * (vs.length - 1), 0);
  const mostPieces = Math.max(1, Math.floor(Math.sqrt(MAX_SURFACE_TRIANGLES / 2 / spans)));
  const surveys = patches.map((patch, face): Survey => {
    const [us, vs] = [patch.degreeU, patch.degreeV].map((degree, way) => {
      const lines = breaks[face][way];
      const pieces = Math.max(degree, Math.ceil(SURVEY_CELLS / (lines.length - 1)));
      return divideEvenly(lines, Math.min(pieces, mostPieces));
    });
    const size = Math.max(...sizeOf(hullOf([patch])));
    return { patch, breaks: breaks[face], cells: measureCells(patch, us, vs, rounding), size };
  });

  const { error, demands, total } = affordable(surveys, maxError, FIRST_TRY * maxTriangles, 2 * spans);
  let spare = maxTriangles - total;
  const grids = surveys.map((survey, face) => {
    const recut = ({ us, vs }: Cells, [alongU, alongV]: Demand) =>
      measureCells(
        survey.patch,
        spaceLines(us, survey.breaks[0], alongU),
        spaceLines(vs, survey.breaks[1], alongV),
        rounding,
      );
    let cells = recut(survey.cells, demands[face]);
    for (let round = 1; round < MOST_ROUNDS && cells.faults.some((fault) => fault > error); round++) {
      const [asU, asV] = [cells.us, cells.vs].map((lines) => new Float64Array(lines.length - 1).fill(1));
      // Moving the lines shifts every cell a little, so those that only just pass are seen to as well.
      const demand = demandOf(cells, error, [asU, asV], 0.97 * error);
      const more = trianglesFor(cells, survey.breaks, demand) - cells.errors.length;
      if (more > spare) break;
      spare -= more;
      cells = recut(cells, demand);
    }
    return cells;
  });
  return meshOf(patches, grids);
}

const trianglesFor = ({ us, vs }: Cells, breaks: Breaks, demand: Demand): number =>
  2 * countPieces(us, breaks[0], demand[0]) * countPieces(vs, breaks[1], demand[1]);

/** The least error, from the one wanted upwards, whose triangles are not too many. */
function affordable(surveys: readonly Survey[], wanted: number, most: number, fewest: number) {
  for (let error = wanted; ;) {
    const demands = surveys.map(({ cells, size }) => {
      const isCurved = cells.faults.some((fault) => fault > 0);
      const longest = isCurved ? LONGEST_CELL * Math.sqrt(2 * error * size) : Infinity;
      return demandOf(cells, error, demandOfLength(cells, longest));
    });
    const total = surveys.reduce(
      (sum, { cells, breaks }, face) => sum + trianglesFor(cells, breaks, demands[face]),
      0,
    );
    if (!(total > Math.max(most, fewest))) return { error, demands, total };
    error *= Math.max(1.05, total / Math.max(most, fewest));
  }
}

/** Triangles with no area, at poles, are kept: their pieces of surface have some. */
function meshOf(patches: readonly Patch[], grids: readonly Cells[]): ExactMesh {
  const count = grids.reduce((sum, grid) => sum + grid.errors.length, 0);
  const coordinates = grids.reduce((sum, grid) => sum + grid.positions.length, 0);
  const positions = sharedArray(Float64Array, coordinates);
  const triangles = sharedArray(Uint32Array, 3 * count);
  const faces = sharedArray(Uint32Array, count);
  const uvs = sharedArray(Float64Array, 6 * count);
  const errors = sharedArray(Float32Array, count);
  let firstVertex = 0;
  let corner = 0;
  for (const [face, { us, vs, splits, ...grid }] of grids.entries()) {
    // A patch lies within its control points' box, so this only undoes rounding: 150 stays 150.
    const { min, max } = hullOf([patches[face]]);
    for (let at = 0; at < grid.positions.length; at++) {
      positions[3 * firstVertex + at] = clamp(grid.positions[at], min[at % 3], max[at % 3]);
    }
    errors.set(grid.errors, corner / 3);
    faces.fill(face, corner / 3, corner / 3 + grid.errors.length);
    for (let i = 0, cell = 0; i < us.length - 1; i++) {
      for (let j = 0; j < vs.length - 1; j++) {
        const steps = SPLITS[splits[cell++]];
        for (let k = 0; k < steps.length; k += 2, corner++) {
          triangles[corner] = firstVertex + (i + steps[k]) * vs.length + j + steps[k + 1];
          uvs[2 * corner] = us[i + steps[k]];
          uvs[2 * corner + 1] = vs[j + steps[k + 1]];
        }
      }
    }
    firstVertex += us.length * vs.length;
  }
  const error = errors.reduce((most, each) => Math.max(most, each), 0);
  return { positions, triangles, exact: { patches, faces, uvs, errors, error } };
}
