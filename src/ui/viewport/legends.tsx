import type { Job } from '../../job/schema.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import { usePalette } from '../state/theme.ts';
import { setView, useView } from '../state/view.ts';
import { GOUGE_COLOURS, type HeatScale, LEFT_COLOURS, RANGES } from './heat-scale.ts';

export function PathLegend({ job }: { job: Job }) {
  const palette = usePalette();
  const hidden = useView((state) => state.hiddenOperations);
  const showsRapids = useView((state) => state.showsRapids);
  const toggle = (index: number) =>
    setView({
      hiddenOperations: hidden.includes(index)
        ? hidden.filter((other) => other !== index)
        : [...hidden, index],
    });
  return (
    <div className="legend paths" role="group" aria-label="Paths on show">
      {job.operations.map((settings, index) => (
        <label
          key={index}
          style={{ accentColor: settings.kind === 'rough' ? palette.roughing : palette.accent }}
        >
          <input type="checkbox" checked={!hidden.includes(index)} onChange={() => toggle(index)} />
          {operationOf(settings).title(settings)}
        </label>
      ))}
      <label style={{ accentColor: palette.rapid }}>
        <input
          type="checkbox"
          checked={showsRapids}
          onChange={() => setView({ showsRapids: !showsRapids })}
        />
        Rapids
      </label>
    </div>
  );
}

const gradient = (towards: string, colours: readonly string[]) => ({
  background: `linear-gradient(to ${towards} in srgb-linear, ${colours.join()})`,
});

export function HeatLegend({ scale: { gouge, left } }: { scale: HeatScale }) {
  return (
    <div className="legend heat" role="group" aria-label="Heatmap legend">
      <span>Too deep</span>
      <span className="end">Material left, mm</span>
      <span className="ramp" style={gradient('left', GOUGE_COLOURS)} />
      <span className="ramp" style={gradient('right', LEFT_COLOURS)} />
      <span>−{gouge}</span>
      <span className="ticks">
        <span className="zero">0</span>
        <span className="middle">{left / 2}</span>
        <select
          aria-label="Top of the scale"
          value={left}
          onChange={(event) => setView({ heatRange: Number(event.target.value) })}
        >
          {RANGES.map((range) => (
            <option key={range} value={range}>
              {range}+
            </option>
          ))}
        </select>
      </span>
    </div>
  );
}
