import { sectionOf } from '../../src/simulate/heatmap.ts';
import { checked, finishing } from '../jobs.ts';
import { surfaceModel } from '../surfaces.ts';
import type { Row } from './row.ts';

const SIMULATED = { convex: '0.53 to 0.54', concave: '0.60 to 0.92', saddle: '0.62 to 0.79' };

export async function rows(): Promise<Row[]> {
  const cut = finishing('bull:25.4:6', 'raster', {
    posture: 'drop-tilt',
    pattern: { kind: 'raster', angle: 90 },
    stepover: 18,
  });
  const found: Row[] = [];
  for (const [name, published] of Object.entries(SIMULATED)) {
    const check = await checked(await surfaceModel(name), [cut], { machine: { kind: 'xyzac' } });
    const { along, deviations } = sectionOf(check, 'x', 27);
    const most = Math.max(...deviations.filter((_, i) => along[i] >= 18 && along[i] <= 126));
    found.push({
      what: `The ${name} surface, passes 18 mm apart: most left at y = 27`,
      published: `${published} mm`,
      ours: `${most.toFixed(2)} mm`,
      note: 'The thesis does not say how much of the section it measured, or in which direction',
    });
  }
  return found;
}
