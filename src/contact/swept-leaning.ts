import { MAX_DEPTH, ROOT } from '../geometry/hierarchy.ts';
import { PoseGauge } from './swept-gauge.ts';
import {
  AXIS_SLACK,
  AXIS_SPREAD,
  BUNDLE_SIZE,
  FIRST_SPAN,
  type LeaningPieces,
  SECOND_SPAN,
  TIP_SLACK,
  TIP_SPREAD,
} from './swept-tree.ts';

const PRECISION = 1e-4;

/**
 * Branch and bound, over nodes and then over halves of pieces. Seen from the tool, the distance is a
 * convex function of the point, so its tangent at a middle pose bounds it at all the poses around, apart
 * from a second-order allowance for the point's path being curved.
 */
class LeaningSearch {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  best = 0.5;
  private readonly gauge = new PoseGauge();
  private readonly nodes = new Uint32Array(2 * MAX_DEPTH);
  private readonly bounds = new Float64Array(2 * MAX_DEPTH);
  /** The middle and half width of each stretch of a piece that is still to be tried, and a bound on it. */
  private readonly stretches = new Float64Array(3 * MAX_DEPTH);
  private readonly change = new Float64Array(6);

  run(tool: LeaningPieces): void {
    const { children, starts, ends, order } = tool;
    const { nodes, bounds } = this;
    this.stack(tool, ROOT, 0);
    for (let size = 1; size > 0;) {
      if (bounds[--size] >= this.best - PRECISION) continue;
      const node = nodes[size];
      const child = children[node];
      if (child === 0) {
        for (let i = starts[node]; i < ends[node]; i++) this.tryPiece(tool, 12 * order[i]);
        continue;
      }
      this.stack(tool, child, size++);
      this.stack(tool, child + 1, size++);
      const second = bounds[size - 1];
      if (bounds[size - 2] < second) {
        nodes[size - 1] = child;
        nodes[size - 2] = child + 1;
        bounds[size - 1] = bounds[size - 2];
        bounds[size - 2] = second;
      }
    }
  }

  /** Puts a node on the stack, with a distance that none of its poses comes under. */
  private stack({ bundles, profile }: LeaningPieces, node: number, slot: number): void {
    const { gauge } = this;
    const at = BUNDLE_SIZE * node;
    gauge.x = this.x - bundles[at];
    gauge.y = this.y - bundles[at + 1];
    gauge.z = this.z - bundles[at + 2];
    gauge.axisX = bundles[at + 3];
    gauge.axisY = bundles[at + 4];
    gauge.axisZ = bundles[at + 5];
    gauge.measure(profile);
    const { radius, height } = gauge;
    const turn = bundles[at + AXIS_SPREAD];
    const spread = bundles[at + TIP_SPREAD];
    const range = Math.sqrt(radius * radius + height * height);
    const byTangent =
      gauge.distance -
      Math.abs(gauge.fallWith(bundles, at + FIRST_SPAN)) -
      Math.abs(gauge.fallWith(bundles, at + SECOND_SPAN)) -
      bundles[at + TIP_SLACK] -
      bundles[at + AXIS_SLACK] * Math.abs(height * gauge.outward - radius * gauge.upward) -
      turn * (spread + (turn * range) / 2);
    // In a large node that allowance is too wide. There, every axis lies in a cone.
    const cosine = 1 - (turn * turn) / 2;
    const toCone = cosine > 0 ? radius * cosine - (height > 0 ? height * turn : 0) : 0;
    const byCone = (toCone > spread ? toCone - spread : 0) - profile.radius;
    this.nodes[slot] = node;
    this.bounds[slot] = byTangent > byCone ? byTangent : byCone;
  }

  private tryPiece({ pieces, profile }: LeaningPieces, at: number): void {
    const { gauge, change, stretches } = this;
    for (let k = 0; k < 6; k++) change[k] = pieces[at + 6 + k] - pieces[at + k];
    const length = Math.sqrt(change[0] ** 2 + change[1] ** 2 + change[2] ** 2);
    const turn = Math.sqrt(change[3] ** 2 + change[4] ** 2 + change[5] ** 2);
    stretches[0] = stretches[1] = 0.5;
    stretches[2] = -Infinity;
    for (let size = 3; size > 0;) {
      size -= 3;
      if (stretches[size + 2] >= this.best - PRECISION) continue;
      const share = stretches[size];
      const half = stretches[size + 1];
      const axisX = pieces[at + 3] + share * change[3];
      const axisY = pieces[at + 4] + share * change[4];
      const axisZ = pieces[at + 5] + share * change[5];
      const scale = 1 / Math.sqrt(axisX * axisX + axisY * axisY + axisZ * axisZ);
      gauge.x = this.x - pieces[at] - share * change[0];
      gauge.y = this.y - pieces[at + 1] - share * change[1];
      gauge.z = this.z - pieces[at + 2] - share * change[2];
      gauge.axisX = scale * axisX;
      gauge.axisY = scale * axisY;
      gauge.axisZ = scale * axisZ;
      gauge.measure(profile);
      const { distance } = gauge;
      if (distance < this.best) this.best = distance;
      const fall = half * gauge.fallWith(change, 0);
      const bow = half * half * turn * (length + turn * (gauge.radius + Math.abs(gauge.height)));
      if (!(distance - Math.abs(fall) - bow < this.best - PRECISION)) continue;
      // The uphill half is stacked first, and is rarely still wanted when its turn comes.
      const downhill = fall > 0 ? half / 2 : -half / 2;
      stretches[size++] = share - downhill;
      stretches[size++] = half / 2;
      stretches[size++] = distance - bow;
      stretches[size++] = share + downhill;
      stretches[size++] = half / 2;
      stretches[size++] = -Infinity;
    }
  }
}

const search = new LeaningSearch();

/** The lesser of `best` and the signed distance to what the pieces sweep. */
export function distanceToLeaning(
  tool: LeaningPieces,
  x: number,
  y: number,
  z: number,
  best: number,
): number {
  search.x = x;
  search.y = y;
  search.z = z;
  search.best = best;
  search.run(tool);
  return search.best;
}
