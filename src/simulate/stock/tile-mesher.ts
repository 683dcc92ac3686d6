import { NumberList } from '../../base/buffers.ts';
import { length3 } from '../../base/maths.ts';
import { CELL_EDGES, CellVertex } from './cell-vertex.ts';
import { Crossings, SPAN } from './crossings.ts';
import type { DexelStock } from './dexel-stock.ts';
import { type Lattice, TILE } from './lattice.ts';
import { axisNormal } from './normals.ts';
import { Quads } from './quads.ts';

/** A piece of the stock's surface. Its arrays are its own, so they can be transferred. */
export interface StockTile {
  readonly id: number;
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** Wound anticlockwise from outside. Empty when the tile holds nothing. */
  readonly triangles: Uint32Array;
}

const CELLS = SPAN - 1;
/** The share of a cell by which a vertex may leave it, to reach an edge that only clips a neighbour. */
const OVERREACH = 0.5;
/** A cell's record: its place in the tile, how many crossings it has, then four times each plus its corner. */
const RECORD = 2 + CELL_EDGES;

/** Meshes tiles by dual contouring: a vertex in each cell of the surface, and a quad round each crossing. */
export class TileMesher {
  private readonly lattice: Lattice;
  private readonly crossings: Crossings;
  private readonly quads: Quads;
  private readonly vertex = new CellVertex();
  /** For each cell in and just before the tile, where its record is; 0 if it has none. */
  private readonly recordOf: Int32Array;
  private readonly records = new NumberList(Int32Array);

  constructor(stock: DexelStock) {
    this.lattice = stock.lattice;
    this.crossings = new Crossings(stock);
    this.quads = new Quads(this.crossings);
    this.recordOf = new Int32Array(CELLS * CELLS * stock.lattice.rulers[2].count);
  }

  mesh(id: number): StockTile {
    const { crossings, quads, records } = this;
    crossings.find(id);
    quads.clear();
    records.length = 1;
    for (let crossing = 0; crossing < crossings.count; crossing++) this.enrol(crossing);
    for (let record = 1; record < records.length; record += RECORD) {
      this.addVertices(record);
      this.recordOf[records.values[record]] = 0;
    }
    return { id, ...quads.triangulate() };
  }

  /** Lists a crossing with the four cells round its edge, which are its quad's corners. */
  private enrol(crossing: number): void {
    const { records, recordOf } = this;
    const nodes = this.crossings.nodes.values;
    const axis = this.crossings.kinds.values[crossing] >> 1;
    const column = nodes[3 * crossing];
    const row = nodes[3 * crossing + 1];
    if (column > 0 && column <= TILE && row > 0 && row <= TILE) this.quads.draw(crossing);
    for (let corner = 0; corner < 4; corner++) {
      // Steps back along the next axis, and the one after, that go anticlockwise round this one.
      const u = corner === 0 || corner === 3 ? 1 : 0;
      const v = corner < 2 ? 1 : 0;
      const i = column - (axis === 2 ? u : axis === 1 ? v : 0);
      const j = row - (axis === 0 ? u : axis === 2 ? v : 0);
      const k = nodes[3 * crossing + 2] - (axis === 1 ? u : axis === 0 ? v : 0);
      if (i < 0 || j < 0 || i >= CELLS || j >= CELLS) continue;
      const cell = (k * CELLS + j) * CELLS + i;
      if (recordOf[cell] === 0) {
        recordOf[cell] = records.length;
        records.push(cell);
        for (let field = 1; field < RECORD; field++) records.push(0);
      }
      const record = recordOf[cell];
      records.values[record + 2 + records.values[record + 1]++] = 4 * crossing + corner;
    }
  }

  /** Adds a cell's vertex once for each face that meets there, so that creases stay sharp when lit. */
  private addVertices(record: number): void {
    const { vertex, quads, crossings } = this;
    const records = this.records.values;
    const first = record + 2;
    const count = records[record + 1];
    vertex.clear();
    for (let i = first; i < first + count; i++) {
      vertex.add(crossings.points.values, records[i] >> 2, crossings.normals.values[records[i] >> 2]);
    }
    if (vertex.faceCount > 1) this.confine(records[record]);
    vertex.place();
    const { position, faceNormals: sums } = vertex;
    const firstVertex = quads.positions.length / 3;
    for (let face = 0; face < 3 * vertex.faceCount; face += 3) {
      const length = length3(sums[face], sums[face + 1], sums[face + 2]);
      quads.positions.push3(position[0], position[1], position[2]);
      quads.normals.push3(sums[face] / length, sums[face + 1] / length, sums[face + 2] / length);
    }
    for (let i = 0; i < count; i++) quads.corners[records[first + i]] = firstVertex + vertex.faces[i];
    if (count === 4 && this.isFlat(first)) quads.joinFlat(records, first);
  }

  private confine(cell: number): void {
    const { rulers, box } = this.lattice;
    for (let axis = 0; axis < 3; axis++) {
      const node =
        axis === 0
          ? this.crossings.left + (cell % CELLS)
          : axis === 1
            ? this.crossings.front + (Math.floor(cell / CELLS) % CELLS)
            : Math.floor(cell / (CELLS * CELLS));
      const { places, step } = rulers[axis];
      this.vertex.min[axis] = Math.max(box.min[axis], places[node] - OVERREACH * step);
      this.vertex.max[axis] = Math.min(box.max[axis], places[node + 1] + OVERREACH * step);
    }
  }

  /** Whether a cell's four crossings lie in one plane that is square to an axis. */
  private isFlat(first: number): boolean {
    const { kinds, normals, points } = this.crossings;
    const records = this.records.values;
    const kind = kinds.values[records[first] >> 2];
    const axis = kind >> 1;
    const normal = axisNormal(axis, (kind & 1) === 1);
    const place = points.values[3 * (records[first] >> 2) + axis];
    for (let i = first; i < first + 4; i++) {
      const crossing = records[i] >> 2;
      if (normals.values[crossing] !== normal || kinds.values[crossing] !== kind) return false;
      if (points.values[3 * crossing + axis] !== place) return false;
    }
    return true;
  }
}
