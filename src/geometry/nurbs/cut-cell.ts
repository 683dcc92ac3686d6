import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import type { Vec2 } from '../box.ts';
import { type CellGraph, linkKey, STEPS } from './cell-graph.ts';

/** Three points of a cell, anticlockwise, and how far a trim strays from an edge of theirs. */
export type Shard = readonly [a: number, b: number, c: number, stray: number];

/** Rounding a crossing to the lattice can make another, so untangling may need repeating. */
const MOST_TRIES = 5;
const MOST_STRETCH = 1024;

/** Gives up on tangled links, which could otherwise be searched for ever. */
class PatientConstrainer extends Constrainautor {
  private tests = 0;

  protected override intersectSegments(a: number, b: number, c: number, d: number): boolean {
    if (++this.tests > 1000 * this.del.triangles.length) throw new RangeError('The links are tangled.');
    return super.intersectSegments(a, b, c, d);
  }
}

const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);

/**
 * The part of a cell that is inside the trims, as constrained Delaunay triangles. `aspect` is the cell's
 * length in v over that in u. Nothing, if the trims cannot be followed.
 */
export function shardsOf(
  graph: CellGraph,
  aspect: number,
  contains: (point: Vec2) => boolean,
): Shard[] | undefined {
  // A power of two keeps points that are in line exactly so.
  let stretch = 1 / MOST_STRETCH;
  while (stretch < MOST_STRETCH && 1.5 * stretch < aspect) stretch *= 2;
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const mesh = triangulate(graph, stretch);
    const shards = mesh && inside(graph, mesh, contains);
    if (shards) return shards;
    graph.untangle();
  }
  return undefined;
}

type Triangulation = Pick<Delaunator<Float64Array>, 'triangles' | 'halfedges'>;

function triangulate(graph: CellGraph, stretch: number): Triangulation | undefined {
  const coordinates = new Float64Array(2 * graph.spots.length);
  graph.spots.forEach(([x, y], i) => {
    coordinates[2 * i] = x;
    coordinates[2 * i + 1] = y * stretch;
  });
  const mesh = new Delaunator(coordinates);
  try {
    const constrainer = new PatientConstrainer(mesh);
    for (const link of graph.links.values()) {
      if (!graph.isOnSide(link)) constrainer.constrainOne(link.a, link.b);
    }
    return mesh;
  } catch {
    return undefined;
  }
}

/** Spreads out from the largest triangle, changing sides at each trim. */
function inside(
  graph: CellGraph,
  { triangles, halfedges }: Triangulation,
  contains: (point: Vec2) => boolean,
): Shard[] | undefined {
  const { spots, points, links } = graph;
  let [seed, largest, total] = [0, 0, 0];
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [spots[triangles[at]], spots[triangles[at + 1]], spots[triangles[at + 2]]];
    const area = Math.abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    total += area;
    if (area > largest) [seed, largest] = [at, area];
  }
  if (Math.abs(total / (STEPS * STEPS) - 1) > 1e-9) return undefined;

  const [a, b, c] = [0, 1, 2].map((corner) => points[triangles[seed + corner]]);
  const sides = new Int8Array(triangles.length / 3);
  sides[seed / 3] = contains([(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3]) ? 1 : -1;
  let [unmet, sideStray] = [0, 0];
  for (const link of links.values()) {
    if (graph.isOnSide(link)) sideStray = Math.max(sideStray, link.stray);
    else unmet += 2;
  }
  const shards: Shard[] = [];
  const waiting = [seed];
  for (let at = waiting.pop(); at !== undefined; at = waiting.pop()) {
    let stray = 0;
    for (let edge = at; edge < at + 3; edge++) {
      if (halfedges[edge] < 0) {
        stray = Math.max(stray, sideStray);
        continue;
      }
      const link = links.get(linkKey(triangles[edge], triangles[nextEdge(edge)]));
      if (link) unmet--;
      stray = Math.max(stray, link?.stray ?? 0);
      const neighbour = Math.floor(halfedges[edge] / 3);
      if (sides[neighbour] !== 0) continue;
      sides[neighbour] = link ? -sides[at / 3] : sides[at / 3];
      waiting.push(3 * neighbour);
    }
    // Delaunator winds them clockwise.
    if (sides[at / 3] > 0) shards.push([triangles[at], triangles[at + 2], triangles[at + 1], stray]);
  }
  return unmet === 0 ? shards : undefined;
}
