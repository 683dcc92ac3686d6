import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import { mix, pointAt } from '../../geometry/polyline.ts';
import { moved, UP } from '../../geometry/vector.ts';
import type { Measured } from '../../workers/compare-queries.ts';
import { Icon } from '../pictures/Icon.tsx';
import { castRay } from '../viewport/picking.ts';
import { STANDARD_VIEWS } from '../viewport/standard-views.ts';
import type { Easel } from './easel.ts';
import { cubeRound } from './sight.ts';

/** A close-up is about this many ridges wide, and no more than this share of the part. */
const CLOSE = { ridges: 6, share: 0.2 };
/** A face that looks up less than this is a wall, which a view from the top would miss. */
const LEAST_UPWARD = 0.5;

/** The top of the part over its middle. A ring has none there, so any point of it will do. */
async function middleOf({ heatmap, part }: Measured): Promise<Vec3> {
  const middle = mix(part.min, part.max, 0.5);
  const over = moved(middle, UP, sizeOf(part)[2] + 1);
  const hit = await castRay(heatmap, over, [0, 0, -1]);
  return hit ? moved(over, UP, -hit.distance) : pointAt(Float64Array.from(heatmap.positions.slice(-3)), 0);
}

export function ViewTools({ easel, measured }: { easel: Easel; measured: readonly Measured[] }) {
  const { rig } = easel;
  const [first] = measured;

  async function comeClose() {
    const seen = await easel.inSight(first.heatmap);
    const pitch = Math.max(...measured.map(({ ridges }) => ridges.pitch));
    const width = Math.min(CLOSE.ridges * pitch, CLOSE.share * Math.max(...sizeOf(first.part)));
    const point = seen && seen.normal[2] > LEAST_UPWARD ? seen.point : await middleOf(first);
    rig.attend(cubeRound(point, width / 2));
    rig.take({ kind: 'fit', from: STANDARD_VIEWS.Top });
    rig.attend();
  }

  return (
    <div className="segments camera" role="group" aria-label="Camera">
      <button type="button" disabled={!first} onClick={comeClose}>
        Close up
      </button>
      {Object.entries(STANDARD_VIEWS).map(([name, from]) => (
        <button key={name} type="button" onClick={() => rig.take({ kind: 'fit', from })}>
          {name}
        </button>
      ))}
      <button type="button" aria-label="Fit" title="Fit" onClick={() => rig.take({ kind: 'fit' })}>
        <Icon name="fit" />
      </button>
    </div>
  );
}
