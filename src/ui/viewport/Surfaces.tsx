import { memo, useMemo } from 'react';
import { DoubleSide, type Material } from 'three';
import type { Heatmap } from '../../simulate/report.ts';
import type { StockTile } from '../../simulate/stock/playback.ts';
import type { Part } from '../../workers/engine.ts';
import { useStock } from '../state/stock.ts';
import { usePalette } from '../state/theme.ts';
import type { HeatScale } from './heat-scale.ts';
import { BEHIND_LINES, heatMaterial, woodMaterial } from './materials.ts';
import { useDisposal, useGeometry } from './resources.ts';

export function PartSurface({ part, visible }: { part: Part; visible: boolean }) {
  const geometry = useGeometry({ positions: part.positions, indices: part.triangles });
  return (
    <mesh geometry={geometry} visible={visible}>
      <meshLambertMaterial color={usePalette().part} flatShading side={DoubleSide} {...BEHIND_LINES} />
    </mesh>
  );
}

export function HeatSurface({ heatmap, scale: { gouge, left } }: { heatmap: Heatmap; scale: HeatScale }) {
  const geometry = useGeometry({ ...heatmap, indices: heatmap.triangles });
  const material = useDisposal(useMemo(() => heatMaterial({ gouge, left }), [gouge, left]));
  return <mesh geometry={geometry} material={material} />;
}

const Tile = memo(function Tile({ tile, material }: { tile: StockTile; material: Material }) {
  return <mesh geometry={useGeometry({ ...tile, indices: tile.triangles })} material={material} />;
});

export function StockSurface() {
  const tiles = useStock((state) => state.tiles);
  const material = useDisposal(useMemo(() => woodMaterial(), []));
  return [...tiles.values()].map(
    (tile) => tile.triangles.length > 0 && <Tile key={tile.id} tile={tile} material={material} />,
  );
}
