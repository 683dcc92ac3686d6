import { cos, sin, TURN } from '../../base/maths.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import { LocalShape } from '../../geometry/local-shape.ts';
import { NO_FACE } from '../../geometry/mesh.ts';
import { curvatureAt, turnedOver } from '../../geometry/nurbs/curvature.ts';
import { footNear } from '../../geometry/nurbs/nearest.ts';
import type { Patch } from '../../geometry/nurbs/patch.ts';
import { pointAt } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { cross, dot, minus, moved, squareTo, UP } from '../../geometry/vector.ts';
import { needleProfile } from '../../tooling/profile.ts';
import { Probe } from '../lean/aim.ts';
import { tamed } from './tame.ts';

/** Three rings of points in the unit disc. */
const STENCIL = [
  [0.35, 6],
  [0.7, 8],
  [1, 12],
].flatMap(([radius, count]) =>
  Array.from({ length: count }, (_, i): Vec2 => {
    const angle = (TURN * (i + radius)) / count;
    return [radius * cos(angle), radius * sin(angle)];
  }),
);

/** A fit that misses by more than this share of its span has met a crease, or facets too coarse to show a curve. */
const MOST_MISFIT = { exact: 0.002, mesh: 0.01 };

interface Landing {
  readonly point: Vec3;
  readonly patch?: Patch;
  readonly uv?: Vec2;
}

/** Tells the shape of the part as seen from above: exactly on exact faces, and by a fit to the facets otherwise. */
export class Terrain {
  private readonly tree: MeshTree;
  private readonly span: number;
  private readonly needle: Dropper;
  private readonly probe: Probe;

  /** Shapes are true for `span` each way. A place up to `reach` off the part stands for its nearest edge. */
  constructor(tree: MeshTree, span: number, reach = span) {
    this.tree = tree;
    this.span = span;
    this.needle = new Dropper(tree, needleProfile(reach));
    this.probe = new Probe(tree, reach);
  }

  at(x: number, y: number): LocalShape | undefined {
    const { span } = this;
    const landing = this.landAt(x, y);
    if (!landing) return undefined;
    const { point, patch, uv } = landing;
    if (!patch || !uv) {
      const { normal } = this.probe.lieAt(point, span / 2);
      return LocalShape.through({ point, normal }, [point, ...this.samplesAbout(point, normal, span)], span);
    }
    const own = curvatureAt(patch, ...uv);
    const curvature = dot(own.normal, UP) < 0 ? turnedOver(own) : own;
    for (const tried of [span, span / 2]) {
      const samples = this.samplesAbout(point, curvature.normal, tried);
      const shape = LocalShape.withCurvature(point, curvature, samples, tried);
      if (shape.misfit <= MOST_MISFIT.exact * tried) return tamed(shape, span);
    }
    return LocalShape.withCurvature(point, curvature);
  }

  /** The point of the part over a place, without its shape. */
  pointAt(x: number, y: number): Vec3 | undefined {
    return this.landAt(x, y)?.point;
  }

  /** Whether the facets round a shape's point are too coarse or too creased for its curvature to mean much. */
  isDoubtful({ misfit }: LocalShape): boolean {
    return misfit > MOST_MISFIT.mesh * this.span;
  }

  /** What lies further from the tangent plane than the span is another storey of the part. */
  private samplesAbout(point: Vec3, normal: Vec3, span: number): Vec3[] {
    const xWay = squareTo(normal);
    const yWay = cross(normal, xWay);
    const samples: Vec3[] = [];
    for (const [along, across] of STENCIL) {
      const [x, y] = moved(moved(point, xWay, span * along), yWay, span * across);
      const sample = this.landAt(x, y)?.point;
      if (sample && Math.abs(dot(minus(sample, point), normal)) < span) samples.push(sample);
    }
    return samples;
  }

  private landAt(x: number, y: number): Landing | undefined {
    const { needle, tree } = this;
    needle.drop(x, y, -Infinity);
    const { triangle, contact } = needle;
    if (triangle === NO_CONTACT) return undefined;
    const point: Vec3 = [x + contact.contactX, y + contact.contactY, contact.contactZ];
    const { exact } = tree;
    if (!exact || exact.faces[triangle] === NO_FACE) return { point };

    const [a, b, c] = [0, 1, 2].map((corner) =>
      pointAt(tree.positions, tree.triangles[3 * triangle + corner]),
    );
    const [toB, toC, toPoint] = [minus(b, a), minus(c, a), minus(point, a)];
    const facing = cross(toB, toC);
    const areaSq = dot(facing, facing) || Infinity;
    const [ofB, ofC] = [dot(cross(toPoint, toC), facing) / areaSq, dot(cross(toB, toPoint), facing) / areaSq];
    const between = (at: number) =>
      (1 - ofB - ofC) * exact.uvs[at] + ofB * exact.uvs[at + 2] + ofC * exact.uvs[at + 4];
    const uv: Vec2 = [between(6 * triangle), between(6 * triangle + 1)];
    const patch = exact.patches[exact.faces[triangle]];
    // Over a large flat facet the parameters may run unevenly, which puts their point far aside.
    const foot = footNear(patch, point, uv, 2 * exact.errors[triangle] + 1e-4);
    return { point: foot.point, patch, uv: foot.uv };
  }
}
