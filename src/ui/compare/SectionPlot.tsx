import { useEffect, useRef } from 'react';
import type UPlot from 'uplot';
import { clamp } from '../../base/maths.ts';
import type { Section } from '../../simulate/report.ts';
import { axisStyle, keepFitted } from '../inspect/plot.ts';
import { usePalette } from '../state/theme.ts';

/** In microns. Any finer, and the part's own facets would look like ridges. */
const LEAST_RANGE = 5;

interface SectionPlotProps {
  /** One for each entry, missing where its line is not drawn. */
  readonly sections: readonly (Section | undefined)[];
  /** Lines are cut off here, in millimetres, as the heatmap's scale is. */
  readonly top: number;
  readonly label: string;
  readonly onPoint: (point?: number) => void;
}

export function SectionPlot({ sections: [a, b, c, d], top, label, onPoint }: SectionPlotProps) {
  const frame = useRef<HTMLDivElement>(null);
  const palette = usePalette();

  useEffect(() => {
    const lines = [a, b, c, d].flatMap((section, index) => (section ? [{ ...section, index }] : []));
    if (lines.length === 0) return undefined;
    const element = frame.current!;
    const style = getComputedStyle(element);
    const axis = { ...axisStyle(palette, element), grid: { stroke: palette.fill, width: 1 } };
    const rangeOf = (least: number, most: number): [number, number] => {
      const high = clamp(1.05 * most, LEAST_RANGE, 1000 * top);
      return [Math.min(1.05 * least, -0.04 * high), high];
    };
    const options = {
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false } },
      scales: { x: { time: false }, y: { range: (_, least, most) => rangeOf(least ?? 0, most ?? 0) } },
      axes: [
        { ...axis, size: 24, grid: { show: false } },
        { ...axis, label: 'Left on, µm', size: 42, space: 22 },
      ],
      series: [
        {},
        ...lines.map(({ index }) => ({ stroke: style.getPropertyValue(`--entry-${index}`), width: 1.5 })),
      ],
      hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    } satisfies Partial<UPlot.Options>;
    const values = lines.map(({ deviations }) =>
      Array.from(deviations, (value) => (Number.isNaN(value) ? null : 1000 * value)),
    );
    return keepFitted(element, options, [Array.from(lines[0].along), ...values]);
  }, [a, b, c, d, top, palette, onPoint]);

  return <div className="plot" ref={frame} role="img" aria-label={label} />;
}
