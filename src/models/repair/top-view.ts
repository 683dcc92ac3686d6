import type { WorkOptions } from '../../base/work.ts';
import { sizeOf, type Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { inSpans } from '../in-spans.ts';

const PIXELS = 128;
/** Off the middle of a pixel, so that rays miss the diagonals of regular meshes. */
const OFFSET_X = 0.4142;
const OFFSET_Y = 0.5772;
/** Heights this close, as a share of the model's size, are two sides of one sheet. */
const SAME_HEIGHT = 1e-6;

/** A coarse picture of the mesh from above. */
export interface TopView {
  /** The highest triangle at each pixel, or -1. */
  readonly triangles: Int32Array;
  /** 1 where it shows its front, -1 where it shows its back. */
  readonly facings: Int8Array;
}

/** `turns` marks the triangles to take as turned over. */
export async function viewFromAbove(
  mesh: Mesh,
  turns: Uint8Array,
  box: Box,
  work: WorkOptions,
): Promise<TopView> {
  const view = {
    triangles: new Int32Array(PIXELS * PIXELS).fill(-1),
    facings: new Int8Array(PIXELS * PIXELS),
  };
  const [width, depth, height] = sizeOf(box);
  if (width === 0 || depth === 0) return view;
  const heights = new Float64Array(PIXELS * PIXELS).fill(-Infinity);
  const frontBonus = SAME_HEIGHT * Math.max(width, depth, height);
  const { positions: p, triangles } = mesh;
  const columnOf = (at: number) => ((p[at] - box.min[0]) / width) * PIXELS - OFFSET_X;
  const rowOf = (at: number) => ((p[at + 1] - box.min[1]) / depth) * PIXELS - OFFSET_Y;

  const draw = (triangle: number) => {
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const x = columnOf(a);
    const y = rowOf(a);
    const ux = columnOf(b) - x;
    const uy = rowOf(b) - y;
    const vx = columnOf(c) - x;
    const vy = rowOf(c) - y;
    const twiceArea = ux * vy - uy * vx;
    if (twiceArea === 0) return;
    const facing = twiceArea > 0 === (turns[triangle] === 0) ? 1 : -1;
    for (let row = Math.ceil(y + Math.min(0, uy, vy)); row <= y + Math.max(0, uy, vy); row++) {
      for (let column = Math.ceil(x + Math.min(0, ux, vx)); column <= x + Math.max(0, ux, vx); column++) {
        const s = ((column - x) * vy - (row - y) * vx) / twiceArea;
        const t = ((row - y) * ux - (column - x) * uy) / twiceArea;
        if (s < 0 || t < 0 || s + t > 1) continue;
        const z = p[a + 2] + s * (p[b + 2] - p[a + 2]) + t * (p[c + 2] - p[a + 2]) + facing * frontBonus;
        const pixel = row * PIXELS + column;
        if (z <= heights[pixel]) continue;
        heights[pixel] = z;
        view.triangles[pixel] = triangle;
        view.facings[pixel] = facing;
      }
    }
  };
  await inSpans(work, turns.length, (start, end) => {
    for (let triangle = start; triangle < end; triangle++) draw(triangle);
  });
  return view;
}
