import { type PointerEvent, type SyntheticEvent, useEffect, useRef, useState } from 'react';
import { microns } from '../../job/compare/table.ts';
import type { Heatmap } from '../../simulate/report.ts';
import type { Measured } from '../../workers/compare-queries.ts';
import type { Easel } from './easel.ts';

interface HeatViewProps {
  readonly easel: Easel;
  readonly measured: Measured;
  readonly closeUp?: Heatmap;
  readonly letter: string;
}

export function HeatView({ easel, measured: { heatmap, part }, closeUp, letter }: HeatViewProps) {
  const screen = useRef<HTMLCanvasElement>(null);
  const [reading, setReading] = useState<number>();
  const isOver = useRef(false);

  useEffect(() => easel.show(screen.current!, { heatmap, closeUp }), [easel, heatmap, closeUp]);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      easel.rig.frame(part, contentRect.width / contentRect.height || 1),
    );
    observer.observe(screen.current!);
    return () => observer.disconnect();
  }, [easel, part]);

  async function read({ clientX, clientY, currentTarget, buttons, type }: PointerEvent) {
    isOver.current = type !== 'pointerleave' && buttons === 0;
    if (!isOver.current) return setReading(undefined);
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const [x, y] = [(2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height];
    const deviation = await easel.deviationAt({ heatmap, closeUp }, x, y);
    if (isOver.current) setReading(deviation);
  }

  // The camera is handed over while the event is on its way down, so it still hears that event.
  const steer = ({ currentTarget }: SyntheticEvent<HTMLElement>) => easel.steerFrom(currentTarget);

  return (
    <div
      className="viewport"
      role="application"
      aria-label={`Heatmap of ${letter}. Arrow keys turn every view, plus and minus zoom, and F fits.`}
      tabIndex={0}
      onPointerDownCapture={steer}
      onWheelCapture={steer}
      onKeyDownCapture={steer}
      onPointerMove={read}
      onPointerLeave={read}
    >
      <canvas className="screen" ref={screen} />
      {reading !== undefined && (
        <output className="probe" aria-label="Heatmap value">
          {microns(Math.abs(reading))} µm {reading < -0.00005 ? 'too deep' : 'left'}
        </output>
      )}
    </div>
  );
}
