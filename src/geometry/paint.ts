import { NumberList } from '../base/buffers.ts';
import { breathe, type WorkOptions } from '../base/work.ts';
import { boxOf, sizeOf, type Vec2, type Vec3 } from './box.ts';
import { facetNormal, type Mesh, NO_FACE, triangleCount } from './mesh.ts';
import { NO_NEIGHBOUR } from './neighbours.ts';
import { distance, pointAt } from './polyline.ts';

/** A point of a triangle: the shares of its second and third corners, and where that is on the facet. */
export interface FacetPoint {
  readonly triangle: number;
  readonly shares: Vec2;
  readonly point: Vec3;
}

/** A mesh divided among numbered classes. Plain data. */
export interface Painting {
  /** Three corners for each piece, none of them shared, and the class at each corner. */
  readonly positions: Float32Array;
  readonly classes: Float32Array;
  /** Two ends for each step of the curves that divide the classes. */
  readonly curves: Float64Array;
  /** Of each class. */
  readonly areas: readonly number[];
}

export interface Palette {
  readonly count: number;
  classAt(place: FacetPoint): number;
  /** Given these, a change of class from one triangle to the next is a dividing curve too. */
  readonly neighbours?: Int32Array;
}

const CELLS_ACROSS = 100;
const MOST_PIECES = 300_000;
const BISECTIONS = 8;
const TRIANGLES_PER_BREATH = 256;
const MIXED = -1;

interface Corner extends FacetPoint {
  readonly value: number;
}

const cornersOf = ({ positions, triangles }: Mesh, triangle: number): Vec3[] =>
  [0, 1, 2].map((corner) => pointAt(positions, triangles[3 * triangle + corner]));

/** Facets are halved until no side is longer than this. It is larger for a mesh with many slivers. */
export function cellOf(mesh: Mesh): number {
  const sides = Float64Array.from({ length: triangleCount(mesh) }, (_, triangle) => {
    const [a, b, c] = cornersOf(mesh, triangle);
    return Math.max(distance(a, b), distance(b, c), distance(c, a));
  });
  let cell = Math.max(...sizeOf(boxOf(mesh.positions))) / CELLS_ACROSS;
  // Halving a sliver's length makes three of it.
  const piecesOf = (side: number): number => (side > cell ? 3 * piecesOf(side / 2) : 1);
  while (sides.reduce((sum, side) => sum + piecesOf(side) - 1, 0) > MOST_PIECES) cell *= 1.25;
  return cell;
}

class Painter {
  readonly positions = new NumberList(Float32Array);
  readonly classes = new NumberList(Float32Array);
  readonly curves = new NumberList(Float64Array);
  /** The class at each corner of the mesh's own triangles. */
  readonly atCorners: Uint8Array;
  private readonly mesh: Mesh;
  private readonly palette: Palette;
  private readonly cell: number;
  /** On an exact face a vertex has one class, which is kept until the vertex is met on another face. */
  private readonly known = new Map<number, { face: number; value: number }>();

  constructor(mesh: Mesh, palette: Palette, cell: number) {
    this.mesh = mesh;
    this.palette = palette;
    this.cell = cell;
    this.atCorners = new Uint8Array(mesh.triangles.length);
  }

  paint(triangle: number): void {
    const face = this.mesh.exact?.faces[triangle] ?? NO_FACE;
    const [a, b, c] = cornersOf(this.mesh, triangle).map((point, corner): Corner => {
      const shares: Vec2 = [Number(corner === 1), Number(corner === 2)];
      const vertex = this.mesh.triangles[3 * triangle + corner];
      const known = this.known.get(vertex);
      const value = known?.face === face ? known.value : this.palette.classAt({ triangle, shares, point });
      if (face !== NO_FACE) this.known.set(vertex, { face, value });
      this.atCorners[3 * triangle + corner] = value;
      return { triangle, shares, point, value };
    });
    this.halve(a, b, c);
  }

  /** Gives the one class of the whole piece, or MIXED. */
  private halve(a: Corner, b: Corner, c: Corner): number {
    const side = distance(a.point, b.point);
    const longest = Math.max(side, distance(b.point, c.point), distance(c.point, a.point));
    if (longest <= this.cell) return this.divide([a, b, c]);
    if (side < longest) return this.halve(b, c, a);
    const before = this.classes.length;
    const middle = this.middleOf(a, b);
    const [first, second] = [this.halve(a, middle, c), this.halve(middle, b, c)];
    if (first === MIXED || first !== second) return MIXED;
    this.classes.length = before;
    this.positions.length = 3 * before;
    return this.add(first, a, b, c);
  }

  /** Each corner takes the part of the piece on its side of the crossings. */
  private divide(corners: readonly Corner[]): number {
    if (corners.every(({ value }) => value === corners[0].value))
      return this.add(corners[0].value, ...corners);
    const sides = corners.map((from, i) => {
      const to = corners[(i + 1) % 3];
      const isCrossed = from.value !== to.value;
      return { ...(isCrossed ? this.crossingOf(from, to) : meanOf(from, to)), isCrossed };
    });
    const crossings = sides.filter(({ isCrossed }) => isCrossed);
    const centre = meanOf(...crossings);
    for (const { point } of crossings) for (const end of [point, centre.point]) this.curves.push3(...end);
    corners.forEach((corner, i) => {
      this.add(corner.value, corner, sides[i], centre);
      this.add(corner.value, corner, centre, sides[(i + 2) % 3]);
    });
    return MIXED;
  }

  private crossingOf(from: Corner, to: Corner): FacetPoint {
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = this.middleOf(from, to);
      [from, to] = middle.value === from.value ? [middle, to] : [from, middle];
    }
    return meanOf(from, to);
  }

  private middleOf(a: Corner, b: Corner): Corner {
    const place = meanOf(a, b);
    return { ...place, value: this.palette.classAt(place) };
  }

  private add(value: number, ...corners: FacetPoint[]): number {
    for (const { point } of corners) {
      this.positions.push3(...point);
      this.classes.push(value);
    }
    return value;
  }
}

function meanOf(...places: FacetPoint[]): FacetPoint {
  let [s, t, x, y, z] = [0, 0, 0, 0, 0];
  const share = 1 / places.length;
  for (const { shares, point } of places) {
    s += share * shares[0];
    t += share * shares[1];
    x += share * point[0];
    y += share * point[1];
    z += share * point[2];
  }
  return { triangle: places[0].triangle, shares: [s, t], point: [x, y, z] };
}

/** Adds the sides across which the class jumps, as it does from a plane to a fillet. */
function addJumps(mesh: Mesh, neighbours: Int32Array, { atCorners, curves }: Painter): void {
  neighbours.forEach((other, corner) => {
    const [triangle, from, to] = [Math.floor(corner / 3), corner % 3, (corner + 1) % 3];
    const value = atCorners[corner];
    if (other === NO_NEIGHBOUR || value !== atCorners[3 * triangle + to]) return;
    if (atCorners.subarray(3 * other, 3 * other + 3).includes(value)) return;
    const points = cornersOf(mesh, triangle);
    for (const end of [from, to]) curves.push3(...points[end]);
  });
}

/** Divides a mesh by class, finding the curves between the classes by bisection. */
export async function paint(
  mesh: Mesh,
  palette: Palette,
  { signal, onProgress }: WorkOptions = {},
  cell = cellOf(mesh),
): Promise<Painting> {
  const painter = new Painter(mesh, palette, cell);
  for (let triangle = 0, count = triangleCount(mesh); triangle < count; triangle++) {
    painter.paint(triangle);
    if (triangle % TRIANGLES_PER_BREATH > 0 && count > TRIANGLES_PER_BREATH) continue;
    onProgress?.({ stage: 'Mapping the surface', fraction: triangle / count });
    await breathe(signal);
  }
  if (palette.neighbours) addJumps(mesh, palette.neighbours, painter);
  const [positions, classes] = [painter.positions.toArray(), painter.classes.toArray()];
  const pieces = { positions: Float64Array.from(positions), triangles: Uint32Array.from(classes.keys()) };
  const areas = Array<number>(palette.count).fill(0);
  const normal = new Float64Array(3);
  for (let piece = 0; piece < triangleCount(pieces); piece++)
    areas[classes[3 * piece]] += facetNormal(pieces, piece, normal);
  return { positions, classes, curves: painter.curves.toArray(), areas };
}
