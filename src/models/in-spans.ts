import { breathe, spansOf, type WorkOptions } from '../base/work.ts';

/** A few milliseconds of work on triangles, edges or vertices. */
export const SPAN_SIZE = 1 << 16;

/** Runs a long loop piece by piece, so that it can be cancelled. Named stages report progress. */
export async function inSpans(
  { signal, onProgress }: WorkOptions,
  count: number,
  run: (start: number, end: number) => void,
  stage?: string,
): Promise<void> {
  for (const { start, end } of spansOf(count, SPAN_SIZE)) {
    await breathe(signal);
    run(start, end);
    if (stage) onProgress?.({ stage, fraction: end / count });
  }
}
