import { counted } from '../../models/words.ts';
import { describeCutter } from '../../tooling/cutter.ts';
import { operationOf } from '../../toolpath/operations/index.ts';
import type { Result } from '../state/job-store.ts';
import { usePalette } from '../state/theme.ts';
import { useFoundTouches } from '../state/touches.ts';
import { setView, useView } from '../state/view.ts';
import { GOUGE_COLOURS, type HeatScale, LEFT_COLOURS, RANGES } from './heat-scale.ts';

export function PathLegend({ result: { draft, drawing, report } }: { result: Result }) {
  const showsWhiskers = useView((state) => state.showsWhiskers);
  const palette = usePalette();
  const hidden = useView((state) => state.hiddenOperations);
  const showsRapids = useView((state) => state.showsRapids);
  const toggle = (index: number) =>
    setView({
      hiddenOperations: hidden.includes(index)
        ? hidden.filter((other) => other !== index)
        : [...hidden, index],
    });
  const titles = draft.job.operations.map((settings) => operationOf(settings).title(settings));
  const isShared = (title: string) => titles.indexOf(title) !== titles.lastIndexOf(title);
  return (
    <div className="legend paths" role="group" aria-label="Paths on show">
      {draft.job.operations.map((settings, index) => (
        <label
          key={index}
          style={{ accentColor: operationOf(settings).finishes ? palette.accent : palette.roughing }}
        >
          <input type="checkbox" checked={!hidden.includes(index)} onChange={() => toggle(index)} />
          {titles[index]}
          {isShared(titles[index]) && `, ${describeCutter(settings.tool.cutter)}`}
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
      {drawing.strokes.some(({ whiskers }) => whiskers.length > 0) && (
        <label style={{ accentColor: palette.whisker }}>
          <input
            type="checkbox"
            checked={showsWhiskers}
            onChange={() => setView({ showsWhiskers: !showsWhiskers })}
          />
          Tool axis
        </label>
      )}
      {report.findings.some(({ uncut }) => uncut) && <label className="uncut-key">Left uncut</label>}
    </div>
  );
}

/** Names the dots under a tool that rests on the part. */
export function TouchLegend({ result }: { result: Result }) {
  const count = useFoundTouches(({ moment, points }) => (moment?.result === result ? points.length : 0));
  return count > 0 && <p className="chip touches">{counted(count, 'contact point')}</p>;
}

export const gradient = (towards: string, colours: readonly string[]) => ({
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
