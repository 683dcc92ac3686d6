// npm run published [-- --write] prints each published figure beside Burin's, or puts them in the manual.
import { readFileSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { rows as accessibility } from './accessibility.ts';
import { rows as convexHull } from './convex-hull.ts';
import { rows as dropTilt } from './drop-tilt.ts';
import { rows as hyperOsculating } from './hyper-osculating.ts';
import { dualDriveRows, rows as multiPoint } from './mould.ts';
import { rows as zones } from './zones.ts';

const PAGE = 'docs/methods.md';
const START = '<!-- The rest of this page is written by npm run published. -->';

const SOURCES = [
  ['Warkentin, "Multi-Point Machining of Sculptured Surfaces"', multiPoint],
  [
    'Xu and others, "Dual Drive Curve Tool Path Planning Method for 5-axis NC Machining of Sculptured Surfaces"',
    dualDriveRows,
  ],
  [
    'Singh, "Fast and Robust Approach to Find the Gouge-free Tool Position of the Toroidal Cutter for the Bézier Surface in Five Axis Machining"',
    dropTilt,
  ],
  [
    'Tsainis, Papazafeiropoulos and Stergiou, "A novel convex hull method for optimum multi-point 5-axis tool positioning for machining of complex sculptured surfaces"',
    convexHull,
  ],
  [
    'Kim, Elber, Bartoň and Pottmann, "Precise Gouging-free Tool Orientations for 5-Axis CNC Machining"',
    hyperOsculating,
  ],
  ['Li, "Process Planning for Five-Axis Milling of Sculptured Surfaces"', accessibility],
  [
    'Salas Bolaños, "Optimization of Three-Axis Vertical Milling of Sculptured Surfaces", and Elber, "Freeform Surface Region Optimization for Three- and Five-Axis Milling"',
    zones,
  ],
] as const;

const tables: string[] = [];
for (const [source, rowsOf] of SOURCES) {
  console.error(`Computing ${source}`);
  const lines = (await rowsOf()).map(
    ({ what, published, ours, note = '' }) => `| ${[what, published, ours, note].join(' | ')} |`,
  );
  tables.push([`${source}:\n`, '| Figure | Published | Burin | Note |', '|-|-|-|-|', ...lines].join('\n'));
}
const text = await format(tables.join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE });
if (process.argv.includes('--write'))
  writeFileSync(PAGE, `${readFileSync(PAGE, 'utf8').split(START)[0]}${START}\n\n${text}`);
else process.stdout.write(text);
