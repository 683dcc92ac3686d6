import { useThree } from '@react-three/fiber';
import { useEffect } from 'react';
import { MARK } from '../viewport/Guides.tsx';
import { useGeometry } from '../viewport/resources.ts';
import { useMisses } from './state.ts';

/** Dots on the places that a cutter misses. */
export function Misses() {
  const positions = useMisses((state) => state.positions);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => invalidate(), [invalidate, positions]);
  return positions && <Dots positions={positions} />;
}

/** Seen through the part, since most lie in its creases. */
function Dots({ positions }: { positions: Float32Array }) {
  return (
    <points geometry={useGeometry({ positions })} renderOrder={2}>
      <pointsMaterial color={MARK} size={5} sizeAttenuation={false} depthTest={false} transparent />
    </points>
  );
}
