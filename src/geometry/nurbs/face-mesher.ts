import { NumberList, sharedArray } from '../../base/buffers.ts';
import { clamp, length3 } from '../../base/maths.ts';
import type { Box, Vec2 } from '../box.ts';
import type { ExactMesh } from '../mesh.ts';
import { CellGraph } from './cell-graph.ts';
import { type Cells, SPLITS } from './cells.ts';
import { type Shard, shardsOf } from './cut-cell.ts';
import { CUT, INSIDE, Overlay } from './overlay.ts';
import { type Patch, pointOn } from './patch.ts';
import { hullOf } from './transform.ts';
import { measureTriangle } from './triangle-gauge.ts';
import type { Trims } from './trims.ts';

/** A cut cell's triangles start near the error allowed, so this is reached only at a singular spot. */
const MOST_HALVINGS = 10;
const WHOLE_CELL: readonly Shard[] = [
  [0, 1, 2, 0],
  [0, 2, 3, 0],
];

/** The face being added. */
interface Sheet {
  readonly face: number;
  readonly patch: Patch;
  readonly hull: Box;
  readonly allowed: number;
  /** The vertices of cut cells, by u and then v. */
  readonly vertices: Map<number, Map<number, number>>;
}

/** Gathers faces into one mesh. Triangles with no area, at poles, are kept: their pieces of surface have some. */
export class FaceMesher {
  private readonly positions = new NumberList(Float64Array);
  private readonly parameters = new NumberList(Float64Array);
  private readonly triangles = new NumberList(Uint32Array);
  private readonly faces = new NumberList(Uint32Array);
  private readonly errors = new NumberList(Float32Array);
  private readonly point = new Float64Array(3);
  private readonly edges = new Float64Array(3);
  private readonly rounding: number;

  /** Anything up to `rounding` counts as no error at all. */
  constructor(rounding: number) {
    this.rounding = rounding;
  }

  /** False if the trims could not be followed in some cell, which is then kept whole. */
  add(face: number, patch: Patch, cells: Cells, trims: Trims | undefined, allowed: number): boolean {
    const { us, vs, splits, errors, faults } = cells;
    const sheet: Sheet = { face, patch, allowed, hull: hullOf([patch]), vertices: new Map() };
    const overlay = trims && new Overlay(trims.segments, us, vs);
    const numbers = new Int32Array(us.length * vs.length).fill(-1);
    const node = (i: number, j: number) => {
      const at = i * vs.length + j;
      if (numbers[at] < 0) numbers[at] = this.addVertex(sheet, us[i], vs[j], cells.positions, 3 * at);
      return numbers[at];
    };
    let isSound = true;
    for (let i = 0, cell = 0; i < us.length - 1; i++) {
      for (let j = 0; j < vs.length - 1; j++, cell++) {
        const kind = overlay ? overlay.kinds[cell] : INSIDE;
        if (kind === INSIDE) {
          const steps = SPLITS[splits[cell]];
          for (let k = 0; k < steps.length; k += 2) this.triangles.push(node(i + steps[k], j + steps[k + 1]));
          for (let half = 0; half < 2; half++) {
            this.faces.push(face);
            this.errors.push(errors[2 * cell + half]);
          }
        } else if (kind === CUT && overlay) {
          const graph = new CellGraph([us[i], vs[j]], [us[i + 1], vs[j + 1]], overlay.pieces.get(cell) ?? []);
          // A curved cell is already as long each way as the error allows. A flat one goes by true lengths.
          const [speedU, speedV] = trims.speeds;
          const aspect =
            faults[cell] > 0 ? 1 : (speedV * (vs[j + 1] - vs[j])) / (speedU * (us[i + 1] - us[i]));
          const shards = shardsOf(graph, aspect, (point) => overlay.contains(point));
          isSound &&= shards !== undefined;
          const vertex = (point: number) =>
            point < 4
              ? node(i + Number(point === 1 || point === 2), j + (point >> 1))
              : this.vertexAt(sheet, graph.points[point]);
          for (const [a, b, c, stray] of shards ?? WHOLE_CELL) {
            this.refine(sheet, [vertex(a), vertex(b), vertex(c)], stray, 0);
          }
        }
      }
    }
    return isSound;
  }

  toMesh(patches: readonly Patch[]): ExactMesh {
    const triangles = this.triangles.toShared();
    const errors = this.errors.toShared();
    const uvs = sharedArray(Float64Array, 2 * triangles.length);
    const parameters = this.parameters.values;
    for (let corner = 0; corner < triangles.length; corner++) {
      uvs[2 * corner] = parameters[2 * triangles[corner]];
      uvs[2 * corner + 1] = parameters[2 * triangles[corner] + 1];
    }
    const error = errors.reduce((most, each) => Math.max(most, each), 0);
    const exact = { patches, faces: this.faces.toShared(), uvs, errors, error };
    return { positions: this.positions.toShared(), triangles, exact };
  }

  /** Adds a triangle, halved until it is within the error allowed. */
  private refine(sheet: Sheet, corners: readonly number[], stray: number, halvings: number): void {
    const { edges } = this;
    const [a, b, c] = corners;
    const uv = this.parameters.values;
    const p = this.positions.values;
    const uvs = [uv[2 * a], uv[2 * a + 1], uv[2 * b], uv[2 * b + 1], uv[2 * c], uv[2 * c + 1]];
    const measured = measureTriangle(sheet.patch, uvs, p, [3 * a, 3 * b, 3 * c], edges);
    const error = (measured > this.rounding ? measured : 0) + stray;
    if (error <= sheet.allowed * (1 - 1e-6) || halvings === MOST_HALVINGS) {
      this.triangles.push3(a, b, c);
      this.faces.push(sheet.face);
      this.errors.push(error);
      return;
    }
    // Halving the edge that strays most keeps a strip on a cylinder long. Failing one, the longest serves.
    if (Math.max(...edges) < measured / 2) {
      for (let edge = 0; edge < 3; edge++) {
        const [from, to] = [3 * corners[edge], 3 * corners[(edge + 1) % 3]];
        edges[edge] = length3(p[to] - p[from], p[to + 1] - p[from + 1], p[to + 2] - p[from + 2]);
      }
    }
    const worst = Math.max(0, edges.indexOf(Math.max(...edges)));
    const [from, to, apex] = [0, 1, 2].map((step) => corners[(worst + step) % 3]);
    const middle = this.vertexAt(sheet, [
      (uv[2 * from] + uv[2 * to]) / 2,
      (uv[2 * from + 1] + uv[2 * to + 1]) / 2,
    ]);
    this.refine(sheet, [from, middle, apex], stray, halvings + 1);
    this.refine(sheet, [middle, to, apex], stray, halvings + 1);
  }

  private vertexAt(sheet: Sheet, [u, v]: Vec2): number {
    let row = sheet.vertices.get(u);
    if (!row) sheet.vertices.set(u, (row = new Map<number, number>()));
    let vertex = row.get(v);
    if (vertex === undefined) {
      pointOn(sheet.patch, u, v, this.point);
      row.set(v, (vertex = this.addVertex(sheet, u, v, this.point, 0)));
    }
    return vertex;
  }

  private addVertex({ hull }: Sheet, u: number, v: number, from: Float64Array, at: number): number {
    // A patch lies within its control points' box, so this only undoes rounding: 150 stays 150.
    for (let k = 0; k < 3; k++) this.positions.push(clamp(from[at + k], hull.min[k], hull.max[k]));
    this.parameters.push(u);
    this.parameters.push(v);
    return this.parameters.length / 2 - 1;
  }
}
