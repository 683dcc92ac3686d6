import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { StockTile } from '../../simulate/stock/playback.ts';
import { createPlayerClient } from '../../workers/client.ts';
import type { Player } from '../../workers/playback.worker.ts';
import { jobs } from './app.ts';
import { drawnResult, type Result } from './job-store.ts';
import { showsStock, useView } from './view.ts';

/** The simulated stock, which follows the timeline while a view shows it. */
interface StockState {
  readonly result?: Result;
  readonly tiles: ReadonlyMap<number, StockTile>;
  /** Where the simulation has got to, which may trail the timeline. */
  readonly position?: number;
  /** The width of a cell, if it is too wide to show the cutter's marks. */
  readonly coarseCell?: number;
  readonly failure?: string;
}

const EMPTY: StockState = { tiles: new Map() };
const STEP_BUDGET_MS = 40;
/** Catching up goes in longer strides, since each one is meshed and drawn. */
const CATCH_UP_BUDGET_MS = 400;

export const useStock = create<StockState>(() => EMPTY);

const player = createPlayerClient();
let loaded: { api: Remote<Player>; result: Result } | undefined;
let isFollowing = false;

function wanted() {
  const result = drawnResult(jobs.store.getState());
  const { view, position = Infinity } = useView.getState();
  if (!result || !showsStock(view)) return undefined;
  const target = Math.min(position, result.motion.travels.length - 1);
  const now = useStock.getState();
  return now.result === result && (now.position === target || now.failure) ? undefined : { result, target };
}

async function seek(result: Result, target: number): Promise<void> {
  const budget = useView.getState().isPlaying ? STEP_BUDGET_MS : CATCH_UP_BUDGET_MS;
  const frame = await player.ask(async (api) => {
    // A worker that has been restarted is a different `api`, and knows no program.
    if (loaded?.api !== api || loaded.result !== result) {
      await api.load(result.stock, result.motion, result.tools);
      loaded = { api, result };
    }
    return api.seek(target, budget);
  });
  const before = useStock.getState();
  const tiles = new Map(before.result === result ? before.tiles : []);
  for (const tile of frame.tiles) tiles.set(tile.id, tile);
  const coarseCell = frame.coarsened ? frame.cellSize : undefined;
  useStock.setState({ result, tiles, position: frame.position, coarseCell }, true);
}

async function follow(): Promise<void> {
  if (isFollowing) return;
  isFollowing = true;
  for (let next = wanted(); next; next = wanted()) {
    const { result, target } = next;
    await seek(result, target).catch((error: Error) =>
      useStock.setState({ ...EMPTY, result, failure: error.message }, true),
    );
  }
  isFollowing = false;
}

/** Where the tool is drawn. Ahead of the simulation it would be buried in wood that it has yet to cut. */
export function useShownPosition(result?: Result): number | undefined {
  const position = useView((state) => result && state.position);
  const isOnStock = useView(({ view }) => showsStock(view));
  const reached = useStock((state) => (result && state.result === result ? state.position : undefined));
  return position !== undefined && isOnStock ? (reached ?? position) : position;
}

useView.subscribe(follow);
jobs.store.subscribe(follow);
