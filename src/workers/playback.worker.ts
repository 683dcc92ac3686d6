import { expose, transfer } from 'comlink';
import { Playback, type StockFrame } from '../simulate/stock/playback.ts';

let playback: Playback;

const player = {
  load(...program: ConstructorParameters<typeof Playback>): void {
    playback = new Playback(...program);
  },
  seek(position: number, budgetMs: number): StockFrame {
    const frame = playback.seek(position, budgetMs);
    const arrays = frame.tiles.flatMap(({ positions, normals, triangles }) => [
      positions,
      normals,
      triangles,
    ]);
    return transfer(frame, [...new Set(arrays.map(({ buffer }) => buffer as ArrayBuffer))]);
  },
};

export type Player = typeof player;

expose(player);
