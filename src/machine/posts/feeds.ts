import type { Feeds } from '../../tooling/feeds.ts';

/** Each feed is this share of the one before. Coarse steps keep F off most lines. */
const STEP = 2 / 3;

/**
 * Chooses a move's feed from its descent, the share of its length that it sinks: the fastest of a few
 * steps from the cutting feed down at which the cutter sinks no faster than the plunge feed.
 */
export function feedChooser({ cut, plunge }: Feeds): (descent: number) => number {
  const steps = [cut];
  for (let feed = Math.floor(cut * STEP); feed > plunge; feed = Math.floor(feed * STEP)) steps.push(feed);
  return (descent) => {
    for (const feed of steps) if (feed * descent <= plunge) return feed;
    return plunge;
  };
}
