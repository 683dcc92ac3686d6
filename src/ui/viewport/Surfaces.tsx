import { memo, useMemo } from 'react';
import { DoubleSide, type Material } from 'three';
import type { Heatmap } from '../../simulate/report.ts';
import type { StockTile } from '../../simulate/stock/playback.ts';
import { CurvatureSurface } from '../parts/CurvatureSurface.tsx';
import { shownLines, shownTriangles } from '../parts/shown.ts';
import { useParts, useShowsCurvature } from '../parts/state.ts';
import { useHollows } from '../parts/survey.ts';
import { Tints } from '../parts/Tints.tsx';
import type { PlacedPart } from '../state/job-store.ts';
import { useStock } from '../state/stock.ts';
import { usePalette } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import type { HeatScale } from './heat-scale.ts';
import { BEHIND_LINES, heatMaterial, woodMaterial } from './materials.ts';
import { Segments } from './Paths.tsx';
import { useDisposal, useGeometry } from './resources.ts';

export function PartSurface({ part, visible }: { part: PlacedPart; visible: boolean }) {
  const hidden = useParts((state) => state.hiddenBodies);
  const showsPicks = useView(({ step }) => step === 'cuts');
  const hollows = useHollows(useShowsCurvature()).value;
  const triangles = shownTriangles(part, hidden);
  const geometry = useGeometry({ positions: part.positions, indices: triangles });
  const borders = useMemo(() => part.borders && shownLines(part, triangles, part.borders), [part, triangles]);
  const palette = usePalette();
  return (
    <group visible={visible}>
      <mesh geometry={geometry} visible={!hollows}>
        <meshLambertMaterial color={palette.part} flatShading side={DoubleSide} {...BEHIND_LINES} />
      </mesh>
      {borders && (
        <Segments positions={part.positions} indices={borders} colour={palette.ink} opacity={0.4} />
      )}
      {hollows && <CurvatureSurface part={part} triangles={triangles} hollows={hollows} />}
      {showsPicks && <Tints part={part} triangles={triangles} />}
    </group>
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
