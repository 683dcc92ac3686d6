import { sizeOf } from '../box.ts';
import type { ExactMesh } from '../mesh.ts';
import { type Cells, measureCells } from './cells.ts';
import { type Breaks, breaksWithExtremes } from './extremes.ts';
import { FaceMesher } from './face-mesher.ts';
import { divideEvenly } from './grid.ts';
import { orientPatches } from './orient.ts';
import { OUTSIDE, Overlay } from './overlay.ts';
import type { Patch } from './patch.ts';
import { countPieces, type Demand, demandOf, demandOfLength, spaceLines } from './spacing.ts';
import { hullOf } from './transform.ts';
import type { Trims } from './trims.ts';

export type { ExactMesh };

/** Surfaces that would need more are given a larger error than was asked for. */
export const MAX_SURFACE_TRIANGLES = 1_000_000;

const MOST_ROUNDS = 12;
/** The share of the cap that the first try may use, leaving room to put right what it misses. */
const FIRST_TRY = 0.85;
/** Cells outside the trims cost time too, so at least this share of a grid counts against the cap. */
const LEAST_KEPT = 0.1;
/** As a share of the largest coordinate. */
const ROUNDING = 1e-13;

interface GridStyle {
  /** A first, even grid of about this many cells each way shows where lines are needed. */
  readonly surveyCells: number;
  /** A cell on a cylinder is at most about this many times as long as it is wide. Needles slow the tree. */
  readonly longestCell: number;
}

const PATCH_STYLE: GridStyle = { surveyCells: 32, longestCell: 10 };

/** The part of a patch that a grid is to cover. */
export interface Plot {
  readonly patch: Patch;
  readonly breaks: Breaks;
  readonly trims?: Trims;
}

interface Grid extends Cells {
  /** Where each cell lies against the trims, if there are any. */
  readonly kinds?: Uint8Array;
}

interface Survey extends Plot {
  readonly cells: Grid;
  readonly size: number;
}

export function roundingOf(patches: readonly Patch[]): number {
  const { min, max } = hullOf(patches);
  return ROUNDING * Math.max(...[...min, ...max].map(Math.abs));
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
  const rounding = roundingOf(patches);
  const plots = breaksWithExtremes(patches, 100 * rounding).map((breaks, i) => ({
    patch: patches[i],
    breaks,
  }));
  const { grids, error } = fitGrids(plots, maxError, maxTriangles, rounding, PATCH_STYLE);
  const mesher = new FaceMesher(rounding);
  for (const [face, grid] of grids.entries()) mesher.add(face, patches[face], grid, undefined, error);
  return mesher.toMesh(patches);
}

/** A measured grid for each plot, and the error that they were made for. */
export function fitGrids(
  plots: readonly Plot[],
  maxError: number,
  maxTriangles: number,
  rounding: number,
  { surveyCells, longestCell }: GridStyle,
): { grids: Cells[]; error: number } {
  const spans = plots.reduce((sum, { breaks: [us, vs] }) => sum + (us.length - 1) * (vs.length - 1), 0);
  const mostPieces = Math.max(1, Math.floor(Math.sqrt(MAX_SURFACE_TRIANGLES / 2 / spans)));
  const surveys = plots.map((plot): Survey => {
    const [us, vs] = [plot.patch.degreeU, plot.patch.degreeV].map((degree, way) => {
      const lines = plot.breaks[way];
      const pieces = Math.max(degree, Math.ceil(surveyCells / (lines.length - 1)));
      return divideEvenly(lines, Math.min(pieces, mostPieces));
    });
    const size = Math.max(...sizeOf(hullOf([plot.patch])));
    return { ...plot, cells: measure(plot, us, vs, rounding), size };
  });

  const most = Math.max(FIRST_TRY * maxTriangles, 2 * spans);
  const { error, demands, total } = affordable(surveys, maxError, most, longestCell);
  let spare = maxTriangles - total;
  const grids = surveys.map((survey, face) => {
    const recut = ({ us, vs }: Cells, [alongU, alongV]: Demand) =>
      measure(
        survey,
        spaceLines(us, survey.breaks[0], alongU),
        spaceLines(vs, survey.breaks[1], alongV),
        rounding,
      );
    let cells = recut(survey.cells, demands[face]);
    for (let round = 1; round < MOST_ROUNDS && cells.faults.some((fault) => fault > error); round++) {
      const [asU, asV] = [cells.us, cells.vs].map((lines) => new Float64Array(lines.length - 1).fill(1));
      // Moving the lines shifts every cell a little, so those that only just pass are seen to as well.
      const demand = demandOf(cells, error, [asU, asV], 0.97 * error);
      const more =
        trianglesFor(cells, survey.breaks, demand) - trianglesFor(cells, survey.breaks, [asU, asV]);
      if (more > spare) break;
      spare -= more;
      cells = recut(cells, demand);
    }
    return cells;
  });
  return { grids, error };
}

/** Cells outside the trims have no faults, so that they ask for no lines. */
function measure({ patch, trims }: Plot, us: number[], vs: number[], rounding: number): Grid {
  const cells = measureCells(patch, us, vs, rounding, trims !== undefined);
  if (!trims) return cells;
  const { kinds } = new Overlay(trims.segments, us, vs);
  for (let cell = 0; cell < kinds.length; cell++) if (kinds[cell] === OUTSIDE) cells.faults[cell] = 0;
  return { ...cells, kinds };
}

function trianglesFor({ us, vs, kinds }: Grid, breaks: Breaks, [alongU, alongV]: Demand): number {
  const all = 2 * countPieces(us, breaks[0], alongU) * countPieces(vs, breaks[1], alongV);
  if (!kinds) return all;
  let [kept, asked] = [0, 0];
  for (let i = 0, cell = 0; i < alongU.length; i++) {
    for (let j = 0; j < alongV.length; j++, cell++) {
      asked += alongU[i] * alongV[j];
      if (kinds[cell] !== OUTSIDE) kept += alongU[i] * alongV[j];
    }
  }
  return asked > 0 ? all * Math.max(LEAST_KEPT, kept / asked) : all;
}

/** The least error, from the one wanted upwards, whose triangles are not too many. */
function affordable(surveys: readonly Survey[], wanted: number, most: number, longestCell: number) {
  for (let error = wanted; ;) {
    const demands = surveys.map(({ cells, size }) => {
      const isCurved = cells.faults.some((fault) => fault > 0);
      const longest = isCurved ? longestCell * Math.sqrt(2 * error * size) : Infinity;
      return demandOf(cells, error, demandOfLength(cells, longest));
    });
    const total = surveys.reduce(
      (sum, { cells, breaks }, face) => sum + trianglesFor(cells, breaks, demands[face]),
      0,
    );
    if (!(total > most)) return { error, demands, total };
    error *= Math.max(1.05, total / most);
  }
}
