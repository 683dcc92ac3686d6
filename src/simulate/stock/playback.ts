import { clamp } from '../../base/maths.ts';
import { type Box, sizeOf } from '../../geometry/box.ts';
import { type Motion, Travel } from '../../machine/motion.ts';
import { profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { Checkpoints } from './checkpoints.ts';
import { DexelStock } from './dexel-stock.ts';
import { fillStock } from './fill-stock.ts';
import { Lattice } from './lattice.ts';
import { LeaningSweep } from './leaning-sweep.ts';
import type { StockSetup } from './setup.ts';
import { placeOf, type Strides, stridesOf } from './strides.ts';
import { type Survey, surveyMoves } from './survey.ts';
import { leansIn, type Sweep } from './sweep.ts';
import { type StockTile, TileMesher } from './tile-mesher.ts';
import { UprightSweep } from './upright-sweep.ts';

export type { StockSetup } from './setup.ts';
export type { StockTile } from './tile-mesher.ts';

export interface StockFrame {
  /** Where the stock has got to, which is short of what was asked if the budget ran out. */
  readonly position: number;
  readonly cellSize: number;
  /** Whether the cells are too wide to show the narrowest cutter's marks well. */
  readonly coarsened: boolean;
  /** The tiles that differ from the last frame's, each replacing the one with its id. At first, all. */
  readonly tiles: StockTile[];
}

export interface PlaybackOptions {
  /** About how many cells cover the block's top and half its sides. Each gives up to three triangles. */
  readonly cells?: number;
}

const DEFAULT_CELLS = 140_000;
/** Past this, one copy of the stock would crowd out the checkpoints. */
const MAX_CELLS = 2_000_000;
/** Meetings of a Z ray with a move over the whole program, for each cell asked for. */
const VISITS_PER_CELL = 1000;
const CELLS_ACROSS_CUTTER = 6;
/** Enough for several passes of a finishing cut, most of whose level cuts the next pass would undo. */
const BATCH_VISITS = 1e6;

function cellSizeFor(box: Box, survey: Survey, cells: number): number {
  const [width, length, height] = sizeOf(box);
  const surface = width * length + (width + length) * height;
  return Math.sqrt(Math.max(surface, survey.area / VISITS_PER_CELL) / clamp(cells, 1, MAX_CELLS));
}

/** The stock at any moment of a program, as a mesh in tiles. */
export class Playback {
  private readonly strides: Strides;
  private readonly sweeps: Sweep[] = [];
  private readonly leaningSweeps: LeaningSweep[] = [];
  private readonly cellSize: number;
  private readonly coarsened: boolean;
  private readonly stock: DexelStock;
  private readonly mesher: TileMesher;
  private readonly checkpoints: Checkpoints;
  /** Each tile's stamp when it was last sent. A stamp is a position, so equal stamps mean equal tiles. */
  private readonly sentStamps: Float64Array;
  /** Counted in strides, as is every position below `seek`. */
  private position = 0;
  private work = 0;

  constructor(
    { box, roughedTo }: StockSetup,
    motion: Motion,
    tools: Record<number, Tool>,
    { cells = DEFAULT_CELLS }: PlaybackOptions = {},
  ) {
    this.strides = stridesOf(motion, tools, box, false);
    const survey = surveyMoves(box, this.strides.moves, tools);
    for (const [number, { cutter }] of Object.entries(tools)) {
      this.sweeps[Number(number)] = new UprightSweep(profileOf(cutter));
      this.leaningSweeps[Number(number)] = new LeaningSweep(profileOf(cutter), box);
    }
    this.cellSize = cellSizeFor(box, survey, cells);
    this.coarsened = this.cellSize > survey.narrowest / CELLS_ACROSS_CUTTER;
    this.stock = new DexelStock(new Lattice(box, this.cellSize));
    fillStock(this.stock, roughedTo);
    this.mesher = new TileMesher(this.stock);
    this.checkpoints = new Checkpoints(this.stock);
    this.sentStamps = this.stock.stamps.map(() => NaN);
  }

  /**
   * Goes to a fractional point of the motion: 2.5 is half way along move 3. Cutting stops after
   * `budgetMs`, and seeking again carries on from there. Meshing what changed comes on top of that.
   */
  seek(position: number, budgetMs = Infinity): StockFrame {
    const deadline = performance.now() + budgetMs;
    const asked = Math.max(0, Math.min(position || 0, this.strides.places.length - 1));
    const target = placeOf(this.strides, asked);
    const checkpoint = this.checkpoints.before(target);
    if (target < this.position || checkpoint.position > this.position) {
      this.stock.restore(checkpoint.state);
      this.position = checkpoint.position;
      this.work = checkpoint.work;
    }
    while (this.position < target) {
      // The level rays take about as long again as the upright ones.
      this.cutBatch(target, (performance.now() + deadline) / 2);
      if (performance.now() >= deadline) break;
    }
    const { cellSize, coarsened } = this;
    // A cut that stops short stops at the end of a stride.
    const reached = this.position < target ? this.strides.ends[this.position] : asked;
    return { position: reached, cellSize, coarsened, tiles: this.meshChanges() };
  }

  /** Cuts a move or more towards the target: from the Z rays until the deadline, then from the others. */
  private cutBatch(target: number, deadline: number): void {
    const { stock } = this;
    const start = this.position;
    const enough = this.work + BATCH_VISITS;
    let end = start;
    do {
      const from = end;
      end = Math.min(target, Math.floor(from) + 1);
      this.sweepBetween(from, end, (sweep) => (this.work += stock.cutUpright(sweep, end)));
    } while (end < target && this.work < enough && (deadline === Infinity || performance.now() < deadline));
    for (let from = start; from < end; from = Math.floor(from) + 1) {
      const to = Math.min(end, Math.floor(from) + 1);
      this.sweepBetween(from, to, (sweep) => stock.cutLevel(sweep, to));
    }
    this.position = end;
    this.checkpoints.offer(end, this.work);
  }

  /** Cuts with what the tool sweeps between two positions within one move. A jump only arrives. */
  private sweepBetween(from: number, to: number, cut: (sweep: Sweep | LeaningSweep) => void): void {
    const motion = this.strides.moves;
    const move = Math.floor(from) + 1;
    if (motion.travels[move] === Travel.jump && to < move) return;
    // The survey has refused any move that takes an unknown tool below the top of the stock.
    const tool = motion.tools[move];
    if (!this.sweeps[tool]) return;
    const leaning = leansIn(motion, move) ? this.leaningSweeps[tool] : undefined;
    const sweep = leaning ?? this.sweeps[tool];
    const steps = leaning?.stepsOf(motion, move) ?? 1;
    const first = from - (move - 1);
    const last = to - (move - 1);
    for (let step = Math.floor(first * steps); step < last * steps; step++) {
      sweep.follow(motion, move, Math.max(first, step / steps), Math.min(last, (step + 1) / steps));
      cut(sweep);
    }
  }

  private meshChanges(): StockTile[] {
    const tiles: StockTile[] = [];
    this.stock.stamps.forEach((stamp, id) => {
      if (stamp !== this.sentStamps[id]) tiles.push(this.mesher.mesh(id));
    });
    this.sentStamps.set(this.stock.stamps);
    return tiles;
  }
}
