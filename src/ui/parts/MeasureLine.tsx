import { useMemo } from 'react';
import type { Vec3 } from '../../geometry/box.ts';
import { Marker, MARK } from '../viewport/Guides.tsx';
import { Segments } from '../viewport/Paths.tsx';
import { useParts } from './state.ts';

export function MeasureLine({ shift }: { shift: Vec3 }) {
  const ends = useParts((state) => state.ends);
  const next = useParts((state) => state.nextEnd);
  const points = useMemo(() => (next ? [...ends, next] : ends), [ends, next]);
  const positions = useMemo(() => Float32Array.from(points.slice(0, 2).flat()), [points]);
  return (
    <group position={shift}>
      {points.map((point, index) => (
        <Marker key={index} at={point} />
      ))}
      {points.length > 1 && <Segments positions={positions} colour={MARK} isOnTop />}
    </group>
  );
}
