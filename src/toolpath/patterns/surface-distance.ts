import { breathe, type WorkOptions } from '../../base/work.ts';
import type { DropGrid } from '../drop-grid.ts';

/** How far each node of a grid is from its seeds, over the surface, counted in strips. */
export interface DistanceField {
  readonly values: Float64Array;
  /** The unit x, y, z in which the distance grows at each node; zero at a seed. */
  readonly headings: Float32Array;
}

/** The eight neighbours in turn, so that each two in a row make a triangle with the node. */
const AROUND_X = [1, 1, 0, -1, -1, -1, 0, 1];
const AROUND_Y = [0, 1, 1, 1, 0, -1, -1, -1];
/** A change of less than this many strips is not passed on. */
const SETTLED = 1e-4;

/**
 * Solves the eikonal equation on the surface by sweeping in four directions until nothing changes. A node
 * is reached by the best straight line from anywhere on its ring of neighbours, which is exact on a plane
 * of any slope. `values` holds the seeds, the whole border among them, and Infinity elsewhere.
 */
export async function spreadDistance(
  grid: DropGrid,
  values: Float64Array,
  widths: Float64Array,
  { signal, onProgress }: WorkOptions,
): Promise<DistanceField> {
  const { columns, rows, stepX, stepY, heights } = grid;
  const headings = new Float32Array(3 * values.length);
  const isSeed = Uint8Array.from(values, (value) => (value < Infinity ? 1 : 0));
  const isStale = isSeed.map((seed) => 1 - seed);
  const offsets = AROUND_X.map((x, i) => x + AROUND_Y[i] * columns);

  const relax = (node: number): boolean => {
    const width = widths[node];
    const before = values[node];
    for (let i = 0; i < 8; i++) {
      const j = (i + 1) & 7;
      const a = node + offsets[i];
      const b = node + offsets[j];
      if (values[a] >= values[node] && values[b] >= values[node]) continue;
      let x = AROUND_X[i] * stepX;
      let y = AROUND_Y[i] * stepY;
      let z = heights[a] - heights[node];
      let start = values[a];
      if (start === Infinity) continue;
      const ex = AROUND_X[j] * stepX - x;
      const ey = AROUND_Y[j] * stepY - y;
      const ez = heights[b] - heights[a];
      const lengthSq = ex * ex + ey * ey + ez * ez;
      const climb = (values[b] - start) * width;
      if (climb * climb < lengthSq) {
        const foot = -(x * ex + y * ey + z * ez) / lengthSq;
        const offSq = Math.max(0, x * x + y * y + z * z - foot * foot * lengthSq);
        const lead = climb * Math.sqrt(offSq / (lengthSq * (lengthSq - climb * climb)));
        const share = Math.min(1, Math.max(0, foot - lead));
        x += share * ex;
        y += share * ey;
        z += share * ez;
        start += share * (values[b] - start);
      }
      const length = Math.sqrt(x * x + y * y + z * z);
      if (start + length / width >= values[node]) continue;
      values[node] = start + length / width;
      headings[3 * node] = -x / length;
      headings[3 * node + 1] = -y / length;
      headings[3 * node + 2] = -z / length;
    }
    return before - values[node] > SETTLED;
  };

  for (let sweep = 0, changes = 1; changes > 0; sweep++) {
    changes = 0;
    onProgress?.({ stage: 'Spacing the passes', fraction: sweep / (sweep + 8) });
    for (let r = 1; r < rows - 1; r++) {
      if (r % 64 === 0) await breathe(signal);
      const row = sweep & 1 ? rows - 1 - r : r;
      for (let c = 1; c < columns - 1; c++) {
        const node = row * columns + (sweep & 2 ? columns - 1 - c : c);
        if (!isStale[node]) continue;
        isStale[node] = 0;
        if (!relax(node)) continue;
        changes++;
        for (const offset of offsets) isStale[node + offset] = 1 - isSeed[node + offset];
      }
    }
  }
  return { values, headings };
}
