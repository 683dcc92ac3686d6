import { useMemo } from 'react';
import type { Hollows } from '../../geometry/hollows.ts';
import type { PlacedPart } from '../state/job-store.ts';
import { TIGHT_COLOUR } from '../viewport/heat-scale.ts';
import { curvatureMaterial } from '../viewport/materials.ts';
import { Segments } from '../viewport/Paths.tsx';
import { useDisposal, useGeometry } from '../viewport/resources.ts';
import { useFinishingRadius } from './CurvatureLegend.tsx';
import { shownLines } from './shown.ts';

function placesOf(positions: Float32Array, vertices: Uint32Array): Float32Array {
  const places = new Float32Array(3 * vertices.length);
  for (let i = 0; i < places.length; i++) places[i] = positions[3 * vertices[Math.floor(i / 3)] + (i % 3)];
  return places;
}

interface SurfaceProps {
  readonly part: PlacedPart;
  readonly triangles: Uint32Array;
  readonly hollows: Hollows;
}

export function CurvatureSurface({ part, triangles, hollows }: SurfaceProps) {
  const radius = useFinishingRadius() / part.factor;
  // No corner is shared, so that a fillet's colour does not run onto the flat beside it.
  const positions = useMemo(() => placesOf(part.positions, triangles), [part, triangles]);
  const creases = useMemo(() => shownLines(part, triangles, hollows.creases), [part, triangles, hollows]);
  const geometry = useGeometry({ positions, deviations: hollows.curvatures });
  const material = useDisposal(useMemo(() => curvatureMaterial(radius), [radius]));
  return (
    <>
      <mesh geometry={geometry} material={material} />
      <Segments positions={part.positions} indices={creases} colour={TIGHT_COLOUR} />
    </>
  );
}
