import { useMemo } from 'react';
import type { SurfaceMap } from '../../job/zones/maps.ts';
import { classMaterial } from '../viewport/materials.ts';
import { Segments } from '../viewport/Paths.tsx';
import { useDisposal, useGeometry } from '../viewport/resources.ts';
import { keysOf, LEFT_OUT } from './keys.ts';

/** Dark in either theme, since the curves lie on the map's own colours. */
const CURVES = '#1b1b1f';

export function MapSurface({ map: { positions, classes, curves, shares } }: { map: SurfaceMap }) {
  const geometry = useGeometry({ positions, deviations: classes });
  const material = useDisposal(
    useMemo(() => classMaterial([...keysOf(shares).map(({ colour }) => colour), LEFT_OUT]), [shares]),
  );
  const ends = useMemo(() => Float32Array.from(curves), [curves]);
  return (
    <>
      <mesh geometry={geometry} material={material} />
      <Segments positions={ends} colour={CURVES} opacity={0.7} />
    </>
  );
}
