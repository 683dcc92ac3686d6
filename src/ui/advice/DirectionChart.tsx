import { useEffect, useEffectEvent, useRef } from 'react';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { DEGREE } from '../../base/maths.ts';
import type { DirectionAdvice } from '../../job/advice/direction.ts';
import type { Direction } from '../../job/advice/sweep.ts';
import { describeLength } from '../../job/advice/wording.ts';
import { type Palette, usePalette } from '../state/theme.ts';

interface Props {
  readonly advice: DirectionAdvice;
  readonly used?: Direction;
  readonly onPoint: (direction?: Direction) => void;
  readonly onTake: (direction: Direction) => void;
}

/** Length by angle as bars, with the one in use filled. For a cut that leans, the swing of its axis is a line. */
export function DirectionChart({ advice, used, onPoint, onTake }: Props) {
  const palette = usePalette();
  const frame = useRef<HTMLDivElement>(null);
  const point = useEffectEvent(onPoint);
  const take = useEffectEvent(onTake);
  const { directions, leans } = advice;

  useEffect(() => {
    const element = frame.current!;
    const under = ({ cursor }: UPlot) => directions[cursor.idx ?? -1] as Direction | undefined;
    const options = {
      width: element.clientWidth,
      height: element.clientHeight,
      ...optionsFor(palette, element, leans),
      hooks: { setCursor: [(chart: UPlot) => point(under(chart))] },
    };
    const data: UPlot.AlignedData = [
      directions.map(({ angle }) => angle),
      directions.map(({ length }) => length / 1000),
      directions.map((direction) => (direction === used ? direction.length / 1000 : null)),
      directions.map(({ rate }) => rate / DEGREE),
    ];
    const plot = new UPlot(options, data, element);
    plot.over.addEventListener('click', ({ offsetX }) => take(directions[plot.posToIdx(offsetX)]));
    return () => plot.destroy();
  }, [directions, leans, used, palette]);

  const lengths = directions.map(({ angle, length }) => `${angle}°: ${describeLength(length)}`);
  return (
    <div
      className="directions"
      ref={frame}
      role="img"
      aria-label={`Path length by direction. ${lengths.join(', ')}`}
    />
  );
}

const fromZero = (least: number): UPlot.Scale => ({
  range: (_, __, max) => [0, Math.max(least, 1.08 * max)],
});

function optionsFor({ ink, grid, fill, accent }: Palette, element: Element, leans: boolean) {
  const font = `11px ${getComputedStyle(element).fontFamily}`;
  const axis = {
    stroke: ink,
    font,
    labelFont: font,
    labelSize: 14,
    grid: { show: false },
    ticks: { stroke: grid, width: 1, size: 3 },
  };
  const bars = {
    scale: 'length',
    paths: UPlot.paths.bars!({ size: [0.72] }),
    points: { show: false },
    width: 1,
    stroke: ink,
  };
  const side = { ...axis, size: 32, space: 24, gap: 2 };
  return {
    legend: { show: false },
    padding: [8, leans ? 0 : 4, 0, 0],
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: false, range: [-8, 173] }, length: fromZero(0.01), rate: fromZero(0.05) },
    axes: [
      {
        ...axis,
        size: 22,
        splits: [0, 45, 90, 135],
        values: (_, angles) => angles.map((angle) => `${angle}°`),
      },
      { ...side, scale: 'length', label: 'Path, m' },
      { ...side, scale: 'rate', side: 1, stroke: accent, label: 'Swing, °/mm', show: leans },
    ],
    series: [
      {},
      { ...bars, fill },
      { ...bars, fill: ink },
      { scale: 'rate', stroke: accent, width: 2, points: { size: 5, fill: accent }, show: leans },
    ],
  } satisfies Partial<UPlot.Options>;
}
