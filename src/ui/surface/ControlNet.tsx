import { useThree } from '@react-three/fiber';
import { useEffect, useMemo } from 'react';
import { type BufferGeometry, DoubleSide, PointsMaterial } from 'three';
import type { Net } from '../../models/surface/net.ts';
import type { PlacedPart } from '../state/job-store.ts';
import { usePalette } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { BEHIND_LINES } from '../viewport/materials.ts';
import { useDisposal, useGeometry } from '../viewport/resources.ts';
import { useNets } from './editor.ts';
import { attachGestures, toWork } from './gestures.ts';
import { placeIn, type PointId } from './nets.ts';
import { sketchNets, sketchSurfaces } from './sketch.ts';

/** The chosen point is the same colour in both themes, and unlike any path. */
const CHOSEN_COLOUR = '#e0218a';
/** With more points than this, dots of the usual size would hide the surface. */
const CROWDED = 400;
const ON_TOP = { transparent: true, depthTest: false, depthWrite: false };

/** The control net, in the Model step, and the surface that it gives while the engine has yet to catch up. */
export function SurfaceEditing({ part, isReshaping }: { part: PlacedPart; isReshaping: boolean }) {
  const shown = useNets();
  const isEditing = useView(({ step, picking }) => step === 'model' && !picking);
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => invalidate());
  if (!shown) return null;
  return (
    <>
      {isReshaping && <LiveSurface part={part} nets={shown.nets} />}
      {isEditing && <ControlNet part={part} {...shown} />}
    </>
  );
}

interface NetProps {
  readonly part: PlacedPart;
  readonly nets: readonly Net[];
}

function LiveSurface({ part, nets }: NetProps) {
  const geometry = useGeometry(useMemo(() => sketchSurfaces(nets, toWork(part)), [nets, part]));
  return (
    <mesh geometry={geometry}>
      <meshLambertMaterial color={usePalette().part} flatShading side={DoubleSide} {...BEHIND_LINES} />
    </mesh>
  );
}

function ControlNet({ part, nets, chosen }: NetProps & { chosen: PointId }) {
  const canvas = useThree(({ gl }) => gl.domElement);
  useEffect(() => attachGestures(canvas.closest<HTMLElement>('.viewport')!), [canvas]);
  const { ink } = usePalette();
  const sketch = useMemo(() => sketchNets(nets, toWork(part)), [nets, part]);
  const lines = useGeometry(sketch);
  const dots = useGeometry({ positions: sketch.positions });
  const [x, y, z] = toWork(part)(placeIn(nets, chosen));
  const dot = useGeometry({ positions: useMemo(() => Float32Array.of(x, y, z), [x, y, z]) });
  return (
    <>
      <lineSegments geometry={lines} renderOrder={10}>
        <lineBasicMaterial color={ink} opacity={0.6} {...ON_TOP} />
      </lineSegments>
      <Dots geometry={dots} colour={ink} size={sketch.positions.length > 3 * CROWDED ? 6 : 13} order={11} />
      <Dots geometry={dot} colour={CHOSEN_COLOUR} size={19} order={12} />
    </>
  );
}

interface DotsProps {
  readonly geometry: BufferGeometry;
  readonly colour: string;
  /** In pixels. */
  readonly size: number;
  readonly order: number;
}

/** Round, with a white rim that shows against any background. */
function Dots({ geometry, colour, size, order }: DotsProps) {
  const material = useDisposal(
    useMemo(() => {
      const round = new PointsMaterial({ color: colour, size, sizeAttenuation: false, ...ON_TOP });
      round.onBeforeCompile = (shader) => {
        shader.fragmentShader = shader.fragmentShader.replace(
          '#include <color_fragment>',
          `float fromMiddle = 2.0 * length(gl_PointCoord - 0.5);
          diffuseColor.rgb = mix(diffuseColor.rgb, vec3(1.0), smoothstep(0.62, 0.76, fromMiddle));
          diffuseColor.a = 1.0 - smoothstep(0.86, 1.0, fromMiddle);`,
        );
      };
      return round;
    }, [colour, size]),
  );
  return <points geometry={geometry} material={material} renderOrder={order} />;
}
