import { type ReactNode, useMemo } from 'react';
import type { Matrix4 } from 'three';
import { RoundedBoxGeometry } from 'three/addons/geometries/RoundedBoxGeometry.js';
import type { Vec3 } from '../../../geometry/box.ts';
import { type Palette, usePalette } from '../../state/theme.ts';
import { useDisposal } from '../resources.ts';

type Paint = keyof Pick<Palette, 'casting' | 'steel' | 'rotary' | 'slot'>;

const Painted = ({ paint }: { paint: Paint }) => <meshLambertMaterial color={usePalette()[paint]} />;

/** A box with softened edges, placed by its middle. */
export function Block({ at, size: [x, y, z], paint = 'casting' }: { at: Vec3; size: Vec3; paint?: Paint }) {
  const geometry = useDisposal(
    useMemo(() => new RoundedBoxGeometry(x, y, z, 2, 0.12 * Math.min(x, y, z)), [x, y, z]),
  );
  return (
    <mesh position={at} geometry={geometry}>
      <Painted paint={paint} />
    </mesh>
  );
}

const DRUM_TURNS: Record<'x' | 'y' | 'z', Vec3> = {
  x: [0, 0, Math.PI / 2],
  y: [0, 0, 0],
  z: [Math.PI / 2, 0, 0],
};

interface DrumProps {
  readonly at: Vec3;
  readonly along?: keyof typeof DRUM_TURNS;
  readonly radius: number;
  readonly length: number;
  readonly paint: Paint;
}

export const Drum = ({ at, along = 'z', radius, length, paint }: DrumProps) => (
  <mesh position={at} rotation={DRUM_TURNS[along]}>
    <cylinderGeometry args={[radius, radius, length, 48]} />
    <Painted paint={paint} />
  </mesh>
);

export const Moved = ({ by, children }: { by: Matrix4; children: ReactNode }) => (
  <group matrix={by} matrixAutoUpdate={false}>
    {children}
  </group>
);
