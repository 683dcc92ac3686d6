import { GOUGE_COLOURS, type HeatScale, LEFT_COLOURS } from '../viewport/heat-scale.ts';
import { gradient } from '../viewport/legends.tsx';
import { inMicrons, shareOf, TOPS } from './scale.ts';

/** Shares of the top of the scale. */
const TICKS = [0, 0.02, 0.1, 0.4, 1];

export function Legend({
  scale: { gouge, left },
  onTop,
}: {
  scale: HeatScale;
  onTop: (top: number) => void;
}) {
  return (
    <div className="compare-legend" role="group" aria-label="Heatmap legend">
      Too deep
      <span className="ramps">
        <span className="ramp" style={gradient('left', GOUGE_COLOURS)}>
          <span style={{ left: 0 }}>−{inMicrons(gouge)}</span>
        </span>
        <span className="ramp" style={gradient('right', LEFT_COLOURS)}>
          {TICKS.map((share) => (
            <span key={share} style={{ left: `${100 * shareOf(share, 1)}%` }}>
              {inMicrons(share * left)}
            </span>
          ))}
        </span>
      </span>
      Material left, up to
      <select aria-label="Top of the scale" value={left} onChange={({ target }) => onTop(+target.value)}>
        {TOPS.map((top) => (
          <option key={top} value={top}>
            {inMicrons(top)} µm
          </option>
        ))}
      </select>
      <span className="quiet">1000 µm = 1 mm</span>
    </div>
  );
}
