type Range = [low: number, high: number];

/** For each way that passes take in turn, the ranges of stops, in order, that would finish one point. */
export type Need = readonly (readonly Range[])[];

/** Where a function known at whole numbers is negative. Each end is drawn in by `margin`, for the points between rows. */
export function rangesUnderZero(
  valueAt: (index: number) => number,
  first: number,
  last: number,
  margin: number,
): Range[] {
  const ranges: Range[] = [];
  let start = first;
  for (let index = first, before = valueAt(first); index <= last; index++) {
    const value = index < last ? valueAt(index + 1) : Infinity;
    const crossing = index + before / (before - value);
    if (before >= 0 && value < 0) start = Math.min(index + 1, crossing + margin);
    if (before < 0 && value >= 0) ranges.push([start, Math.max(index, crossing - margin)]);
    before = value;
  }
  return ranges;
}

/** The fewest stops, at least `least` apart, such that each need has one in one of its ranges. */
export function fewestStops(needs: readonly Need[], least: number): number[] {
  const waiting = needs
    .map((ways) => ({
      ways,
      opening: Math.min(...ways.map((ranges) => ranges[0]?.[0] ?? Infinity)),
      deadlines: ways.map((ranges) => ranges.at(-1)?.[1] ?? -Infinity),
    }))
    .filter(({ opening }) => opening < Infinity)
    .sort((a, b) => b.opening - a.opening);
  const stops: number[] = [];
  let open: typeof waiting = [];
  while (open.length + waiting.length > 0) {
    const earliest = (stops.at(-1) ?? -Infinity) + least;
    const way = stops.length % needs[0].length;
    // A need that this pass cannot serve must be left room for the next.
    const latestFor = ({ deadlines }: (typeof waiting)[number]) => {
      const last = Math.max(...deadlines);
      if (last < earliest) return Infinity;
      return deadlines[way] > earliest ? deadlines[way] : Math.max(earliest, last - least);
    };
    let stop = open.reduce((soonest, need) => Math.min(soonest, latestFor(need)), Infinity);
    while (waiting.length > 0 && waiting.at(-1)!.opening <= stop) {
      open.push(waiting.pop()!);
      stop = Math.min(stop, latestFor(open.at(-1)!));
    }
    if (stop === Infinity) break;
    stops.push(stop);
    open = open.filter(
      (need) =>
        latestFor(need) < Infinity && !need.ways[way].some(([low, high]) => stop >= low && stop <= high),
    );
  }
  return stops;
}
