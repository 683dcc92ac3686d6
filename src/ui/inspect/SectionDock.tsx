import { useEffect, useRef, useState } from 'react';
import type UPlot from 'uplot';
import type { Section } from '../../simulate/report.ts';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import { drawnResult } from '../state/job-store.ts';
import { slicePlace, useSection } from '../state/measures.ts';
import { type Palette, usePalette } from '../state/theme.ts';
import { setView, type Slice } from '../state/view.ts';
import { describeDeviation } from '../viewport/heat-scale.ts';
import { axisStyle, keepFitted } from './plot.ts';

const STEPS = 200;

export default function SectionDock({ slice }: { slice: Slice }) {
  const stock = useJobs((state) => drawnResult(state)?.stock.box);
  const tolerance = useJobs((state) => drawnResult(state)?.draft.job.tolerance ?? 0);
  const { value: section, failure } = useSection(slice);
  const palette = usePalette();
  const frame = useRef<HTMLDivElement>(null);
  const [point, setPoint] = useState<number | null>();
  const [along, across] = slice.direction === 'x' ? 'XY' : 'YX';

  useEffect(() => {
    if (!section) return undefined;
    const element = frame.current!;
    const options = {
      ...optionsFor(palette, element, tolerance),
      hooks: { setCursor: [({ cursor }: UPlot) => setPoint(cursor.idx)] },
    };
    return keepFitted(element, options, dataOf(section));
  }, [section, palette, tolerance]);

  const isOnPart = section && typeof point === 'number' && !Number.isNaN(section.heights[point]);
  return (
    <section className="section" aria-label="Section">
      <div className="dock-bar">
        <div className="segments" role="group" aria-label="Direction of the section">
          {(['x', 'y'] as const).map((direction) => (
            <button
              key={direction}
              type="button"
              aria-pressed={direction === slice.direction}
              onClick={() => setView({ slice: { ...slice, direction } })}
            >
              Along {direction.toUpperCase()}
            </button>
          ))}
        </div>
        <input
          type="range"
          aria-label="Place of the section"
          min={1}
          max={STEPS - 1}
          value={Math.round(slice.share * STEPS)}
          onChange={(event) => setView({ slice: { ...slice, share: event.target.valueAsNumber / STEPS } })}
        />
        {stock && (
          <span className="reading">
            {across} {slicePlace(stock, slice).toFixed(1)}
            {isOnPart &&
              `, ${along} ${section.along[point].toFixed(1)}: ${describeDeviation(section.deviations[point])}`}
          </span>
        )}
        <span className="spacer" />
        <button
          type="button"
          className="plain"
          aria-label="Close the section"
          onClick={() => setView({ slice: undefined })}
        >
          <Icon name="close" />
        </button>
      </div>
      {failure && <p className="stale">{failure}</p>}
      <div
        className="plot"
        ref={frame}
        role="img"
        aria-label={`Height of the part, and material left on it, along ${along}`}
      />
    </section>
  );
}

function dataOf({ along, heights, deviations }: Section): UPlot.AlignedData {
  const withGaps = (values: Float32Array) =>
    Array.from(values, (value) => (Number.isNaN(value) ? null : value));
  return [Array.from(along), withGaps(heights), withGaps(deviations)];
}

/** The part's profile is a backdrop on the right-hand scale, behind what is left on it. */
function optionsFor(palette: Palette, element: Element, tolerance: number) {
  const { ink, fill, accent } = palette;
  const axis = axisStyle(palette, element);
  return {
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: {
      x: { time: false },
      // Never finer than the tolerance, or a micron would look like a gouge.
      left: { range: (_, min, max) => [Math.min(1.1 * min, -tolerance), Math.max(1.1 * max, 2 * tolerance)] },
    },
    axes: [
      { ...axis, size: 24 },
      { ...axis, scale: 'left', stroke: accent, label: 'Left on, mm', size: 44, space: 22 },
      { ...axis, scale: 'z', side: 1, label: 'Part Z, mm', size: 40, space: 22 },
    ],
    series: [
      {},
      { scale: 'z', stroke: ink, fill, fillTo: (plot) => plot.scales.z.min ?? 0 },
      { scale: 'left', stroke: accent, width: 1.25 },
    ],
  } satisfies Partial<UPlot.Options>;
}
