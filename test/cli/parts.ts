import { binaryStl, boxFacets } from '../stl-files.ts';

/** A 20 x 16 x 2 plate with an 8 x 6 boss that rises to Z 4. */
export const BOSS_FACETS = [...boxFacets([0, 0, 0], [20, 16, 2]), ...boxFacets([6, 5, 2], [14, 11, 4])];
export const BOSS = binaryStl(BOSS_FACETS);

/** A grid of points as CSV. */
export const gridCsv = (side) =>
  `x,y\n${Array.from({ length: side * side }, (_, i) => `${(20 * (i % side)) / side},${(16 * i) / side ** 2}\n`).join('')}`;
