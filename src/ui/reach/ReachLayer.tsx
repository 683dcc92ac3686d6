import { useThree } from '@react-three/fiber';
import { type ComponentType, useEffect, useMemo } from 'react';
import { DoubleSide, MeshLambertMaterial } from 'three';
import { type Coat, COATS, type Painting } from '../../workers/reach-painting.ts';
import { Misses } from '../advice/Misses.tsx';
import type { PlacedPart, Result } from '../state/job-store.ts';
import { clickAt } from '../viewport/pointer.ts';
import { useDisposal, useGeometry } from '../viewport/resources.ts';
import { COAT_LOOKS } from './causes.ts';
import { GhostTool } from './GhostTool.tsx';
import { useReach } from './state.ts';

/** Draws what the reach tools of the Check step, and the advice on cutters, ask for. */
export const ReachLayer: ComponentType<{ part?: PlacedPart; result?: Result }> = () => {
  const ghost = useReach((state) => state.ghost);
  const painting = useReach((state) => state.painting);
  const isMapping = useReach(({ mode }) => mode === 'map');
  const invalidate = useThree((state) => state.invalidate);
  const canvas = useThree(({ gl }) => gl.domElement);
  useEffect(() => invalidate(), [invalidate, ghost, painting]);
  useEffect(() => {
    const viewport = canvas.closest<HTMLElement>('.viewport');
    if (!isMapping || !viewport) return undefined;
    const pickMiddle = ({ key }: KeyboardEvent) => {
      const { width, height } = viewport.getBoundingClientRect();
      if (key === 'Enter') clickAt({ x: width / 2, y: height / 2, width, height });
    };
    viewport.addEventListener('keyup', pickMiddle);
    return () => viewport.removeEventListener('keyup', pickMiddle);
  }, [canvas, isMapping]);
  return (
    <>
      {painting && COATS.map((coat) => <Paint key={coat} painting={painting} coat={coat} />)}
      <Misses />
      {ghost && <GhostTool ghost={ghost} />}
    </>
  );
};

/** The part may be drawn from a lighter mesh than was painted, so paint is brought a little towards the eye. */
function paintOf(color: string): MeshLambertMaterial {
  const material = new MeshLambertMaterial({
    color,
    emissive: color,
    emissiveIntensity: 0.15,
    flatShading: true,
    side: DoubleSide,
  });
  material.onBeforeCompile = (shader) => {
    shader.vertexShader = shader.vertexShader.replace(
      '#include <project_vertex>',
      '$&\ngl_Position = projectionMatrix * vec4(0.999 * mvPosition.xyz, 1.0);',
    );
  };
  return material;
}

function Paint({ painting: { positions, coats }, coat }: { painting: Painting; coat: Coat }) {
  const geometry = useGeometry({ positions, indices: coats[coat].triangles });
  const material = useDisposal(useMemo(() => paintOf(COAT_LOOKS[coat].colour), [coat]));
  return <mesh geometry={geometry} material={material} />;
}
