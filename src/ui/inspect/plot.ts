import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Palette } from '../state/theme.ts';

export function axisStyle({ ink, grid }: Palette, element: Element) {
  const font = `11px ${getComputedStyle(element).fontFamily}`;
  return {
    stroke: ink,
    font,
    labelFont: font,
    labelSize: 18,
    grid: { show: false },
    ticks: { stroke: grid, width: 1, size: 4 },
  };
}

/** Draws a plot that keeps filling its element. Returns what takes it away. */
export function keepFitted(
  element: HTMLElement,
  options: Omit<UPlot.Options, 'width' | 'height'>,
  data: UPlot.AlignedData,
): () => void {
  const size = () => ({ width: element.clientWidth, height: element.clientHeight });
  const plot = new UPlot({ ...size(), ...options }, data, element);
  const observer = new ResizeObserver(() => plot.setSize(size()));
  observer.observe(element);
  return () => {
    observer.disconnect();
    plot.destroy();
  };
}
