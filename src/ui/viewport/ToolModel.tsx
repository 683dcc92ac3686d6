import { useMemo } from 'react';
import { LatheGeometry, Quaternion, Vector2, Vector3 } from 'three';
import type { Vec2 } from '../../geometry/box.ts';
import { profileOf } from '../../tooling/profile.ts';
import type { Tool } from '../../tooling/tool.ts';
import { cutterOutline } from '../pictures/cutter-outline.ts';
import type { Result } from '../state/job-store.ts';
import { poseAt } from '../state/moments.ts';
import { useShownPosition } from '../state/stock.ts';
import { useTouches } from '../state/touches.ts';
import { useView } from '../state/view.ts';
import { Marker } from './Guides.tsx';
import { LineMoves } from './Paths.tsx';
import { useDisposal } from './resources.ts';

const LATHE_AXIS = new Vector3(0, 1, 0);
const SIDES = 40;

/** The tool where the timeline is. */
export function ToolModel({ result }: { result: Result }) {
  const position = useShownPosition(result);
  const isPlaying = useView((state) => state.isPlaying);
  if (position === undefined) return null;
  const { tip, axis, tool, move } = poseAt(result.motion, position);
  return (
    <>
      <group
        position={tip}
        quaternion={new Quaternion().setFromUnitVectors(LATHE_AXIS, new Vector3(...axis).normalize())}
      >
        <Assembly tool={result.tools[tool]} />
      </group>
      {!isPlaying && <LineMoves result={result} move={move} />}
    </>
  );
}

/** Where the tool rests on the part. */
export function Touches({ result }: { result: Result }) {
  const points = useTouches(result, useShownPosition(result) ?? Infinity);
  return points.map((point, index) => <Marker key={index} at={point} />);
}

/** The radius of a tool's nut, and the height of its top above the tip. */
export function bulkOf(tool: Tool): Vec2 {
  const { nut } = outlinesOf(tool);
  const radius = Math.max(...nut.map(([r]) => r));
  return [radius, nut.findLast(([r]) => r === radius)![1]];
}

/** A tool with its tip at the origin and its axis along Y. */
export function Assembly({ tool, isSolid }: { tool: Tool; isSolid?: boolean }) {
  const { flutes, shank, nut } = useMemo(() => outlinesOf(tool), [tool]);
  return (
    <>
      <Turned outline={flutes} colour="#c9a64a" />
      <Turned outline={shank} colour="#aab2b9" />
      <Turned outline={nut} colour="#4b535a" opacity={tool.holder || isSolid ? 1 : 0.25} />
    </>
  );
}

/** Lengths that were not given are drawn at usual sizes, and a holder that is not checked as a ghost. */
function outlinesOf({ cutter, fluteLength, holder }: Tool): Record<string, Vec2[]> {
  const profile = profileOf(cutter);
  const { radius, shoulder } = profile;
  const fluted = Math.max(shoulder, fluteLength ?? 6 * radius);
  const base = holder?.stickOut ?? Math.max(fluted + 4 * radius, 22);
  const wide = holder ? holder.diameter / 2 : Math.max(6, 2.2 * radius);
  const top = base + 1.3 * wide;
  // A corner is given twice to keep it sharp.
  const sharp = (...corners: Vec2[]) => corners.flatMap((corner) => [corner, corner]);
  return {
    flutes: [...cutterOutline(profile), [radius, fluted]],
    shank: [
      [radius, fluted],
      [radius, Math.max(fluted, base)],
    ],
    nut: sharp(
      [0, base],
      [wide, base],
      [wide, top],
      [0.7 * wide, top],
      [0.7 * wide, top + wide],
      [0, top + wide],
    ),
  };
}

function Turned({ outline, colour, opacity = 1 }: { outline: Vec2[]; colour: string; opacity?: number }) {
  const geometry = useDisposal(
    useMemo(
      () =>
        new LatheGeometry(
          outline.map((point) => new Vector2(...point)),
          SIDES,
        ),
      [outline],
    ),
  );
  return (
    <mesh geometry={geometry}>
      <meshPhongMaterial
        color={colour}
        shininess={50}
        specular="#777"
        emissive={colour}
        emissiveIntensity={0.18}
        transparent
        opacity={opacity}
      />
    </mesh>
  );
}
