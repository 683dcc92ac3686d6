import { clamp } from '../../base/maths.ts';
import { defineTask, runStage, type Span, type WorkOptions } from '../../base/work.ts';
import { sizeOf } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import type { Motion } from '../../machine/motion.ts';
import type { Tool } from '../../tooling/tool.ts';
import { Band, type RayGrid } from './band.ts';
import { checkBand } from './band-check.ts';
import { type Contact, mergeHits, mergeLoads, type ToolLoad } from './contacts.ts';
import { roughedFloor } from './height-field.ts';
import type { Moves } from './load-gauge.ts';
import type { StockSetup } from './setup.ts';
import { type Strides, stridesOf } from './strides.ts';
import { type Survey, surveyMoves } from './survey.ts';

export { type Contact, MAX_HITS, type ToolLoad } from './contacts.ts';
export type { StockSetup } from './setup.ts';

/** What a program does to its stock. */
export interface Removal {
  /** The spacing of the rays. */
  readonly cellSize: number;
  /** Whether that is wider than the cutters call for, to save time. */
  readonly coarsened: boolean;
  /** Rapids that pass through material, and jumps that end in it: one for each move, in order. */
  readonly rapidHits: readonly Contact[];
  /** Moves of any kind that bring the holder into material, likewise. */
  readonly holderHits: readonly Contact[];
  /** By tool number, for every tool given. */
  readonly loads: Readonly<Record<number, ToolLoad>>;
  /** Cubic millimetres. */
  readonly removedVolume: number;
  /** For each move, 1 if it removes anything. */
  readonly cutting: Uint8Array;
}

const RAYS_ACROSS_CUTTER = 24;
const FINEST_CELL = 0.05;
const WIDEST_CELL = 0.5;
/** Limits on the rays in the whole stock, and on meetings of a ray with a move. */
const MAX_RAYS = 64e6;
const MAX_VISITS = 1e9;
/** The same for one band, which holds 8 bytes for each ray. */
const BAND_RAYS = 2e6;
const BAND_VISITS = 6e6;

interface Shared {
  readonly grid: RayGrid;
  readonly roughedTo?: Mesh;
  readonly moves: Moves;
  readonly tools: Record<number, Tool>;
  readonly spansY?: Float32Array;
}

export const removalTask = defineTask(
  'removal',
  ({ grid, roughedTo, moves, tools, spansY }: Shared, rows: Span) =>
    checkBand(new Band(grid, rows, roughedTo), moves, tools, spansY),
);

/** Cuts the stock by a program, and reports what meets material that should not. */
export async function checkRemoval(
  stock: StockSetup,
  motion: Motion,
  tools: Record<number, Tool>,
  work: WorkOptions = {},
): Promise<Removal> {
  const long = stridesOf(motion, tools, stock.box, false);
  const removal = await removalIn(stock, long, tools, work);
  if (removal.holderHits.length === 0 && !Object.values(removal.loads).some((load) => load.pastFlutes))
    return removal;
  // A fault must name its own line, so it is found again with no stride crossing from one line to the next.
  const short = stridesOf(motion, tools, stock.box, true);
  return short.ends.length === long.ends.length ? removal : removalIn(stock, short, tools, work);
}

async function removalIn(
  { box, roughedTo }: StockSetup,
  { moves, places, ends }: Strides,
  tools: Record<number, Tool>,
  work: WorkOptions,
): Promise<Removal> {
  const survey = surveyMoves(box, moves, tools);
  const [width, length] = sizeOf(box);
  const wanted = clamp(survey.narrowest / RAYS_ACROSS_CUTTER, FINEST_CELL, WIDEST_CELL);
  const cellSize = Math.max(
    wanted,
    Math.sqrt((width * length) / MAX_RAYS),
    Math.sqrt(survey.area / MAX_VISITS),
  );
  const grid: RayGrid = {
    box,
    columns: Math.ceil(width / cellSize),
    rows: Math.ceil(length / cellSize),
    startHeight: roughedTo ? roughedFloor(roughedTo) : box.max[2],
  };
  const shared = { grid, roughedTo, moves, tools, spansY: survey.spansY };
  const bands = await runStage(
    work,
    'Simulating the cut',
    removalTask,
    shared,
    bandsOf(grid, survey, cellSize),
  );
  const cutting = new Uint8Array(places.length);
  for (const band of bands) {
    for (const stride of band.cuttingMoves) cutting.fill(1, stride && ends[stride - 1] + 1, ends[stride] + 1);
  }
  const inProgram = (contact: Contact): Contact => ({ ...contact, move: ends[contact.move] });
  const loadOf = (tool: number): ToolLoad => {
    const { tallestCut, pastFlutes, heaviestCut } = mergeLoads(bands.map((band) => band.loads[tool]));
    return {
      tallestCut: tallestCut && inProgram(tallestCut),
      pastFlutes: pastFlutes && inProgram(pastFlutes),
      heaviestCut: heaviestCut && inProgram(heaviestCut),
    };
  };
  return {
    cellSize,
    coarsened: cellSize > wanted,
    rapidHits: mergeHits(bands.flatMap((band) => band.rapidHits)).map(inProgram),
    holderHits: mergeHits(bands.flatMap((band) => band.holderHits)).map(inProgram),
    loads: Object.fromEntries(Object.keys(tools).map((tool) => [tool, loadOf(Number(tool))])),
    removedVolume: bands.reduce((sum, band) => sum + band.removedVolume, 0),
    cutting,
  };
}

/** Splits the rows into bands of about equal work, which depends on the program alone. */
function bandsOf({ columns, rows }: RayGrid, { areaByStrip }: Survey, cellSize: number): Span[] {
  const stripsPerRow = areaByStrip.length / rows;
  const bands: Span[] = [];
  let start = 0;
  let visits = 0;
  for (let end = 1; end <= rows; end++) {
    visits += (areaByStrip[Math.floor((end - 0.5) * stripsPerRow)] * stripsPerRow) / (cellSize * cellSize);
    if (end < rows && visits < BAND_VISITS && (end - start) * columns < BAND_RAYS) continue;
    bands.push({ start, end });
    start = end;
    visits = 0;
  }
  return bands;
}
