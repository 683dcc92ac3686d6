import { sizeOf, type Vec3 } from '../../geometry/box.ts';
import { distance, mix } from '../../geometry/polyline.ts';
import type { Measured } from '../../workers/compare-queries.ts';
import { Icon } from '../pictures/Icon.tsx';
import { STANDARD_VIEWS } from '../viewport/standard-views.ts';
import { cubeRound, type Easel } from './easel.ts';

/** A close-up is about this many ridges wide, and no more than this share of the part. */
const CLOSE = { ridges: 6, share: 0.2 };

/** The point of the part that is nearest to the middle of its top. */
function middleOf({ heatmap: { positions }, part }: Measured): Vec3 {
  const [x, y] = mix(part.min, part.max, 0.5);
  const over: Vec3 = [x, y, part.max[2] + sizeOf(part)[2]];
  let [nearest, least] = [over, Infinity];
  for (let i = 0; i < positions.length; i += 3) {
    // Height counts for little, so that the floor of a dish wins over its rim.
    const gap = distance(over, [positions[i], positions[i + 1], over[2]]) - 0.1 * positions[i + 2];
    if (gap < least) [nearest, least] = [[positions[i], positions[i + 1], positions[i + 2]], gap];
  }
  return nearest;
}

export function ViewTools({ easel, measured }: { easel: Easel; measured: readonly Measured[] }) {
  const { rig } = easel;
  const [first] = measured;

  async function comeClose() {
    const seen = await easel.inSight(first.heatmap);
    const pitch = Math.max(...measured.map(({ ridges }) => ridges.pitch));
    const width = Math.min(CLOSE.ridges * pitch, CLOSE.share * Math.max(...sizeOf(first.part)));
    rig.attend(cubeRound(seen ? mix(seen.min, seen.max, 0.5) : middleOf(first), width / 2));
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
