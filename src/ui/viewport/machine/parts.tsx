import { memo } from 'react';
import { sizeOf } from '../../../geometry/box.ts';
import type { Kinematics } from '../../../machine/kinematics.ts';
import type { Layout } from './layout.ts';
import { Block, Drum } from './solids.tsx';

interface PartProps {
  readonly kinematics: Kinematics;
  readonly layout: Layout;
}

const SIDES = [-1, 1];

/** Parts of a tilting axis are drawn about X, and given this turn. */
const facing = ({ about }: Kinematics) => (about === 'x' ? 0 : Math.PI / 2);

/** What stands still: the bed, the column's rails, and whatever carries the table. */
export const Bed = memo(function Bed({ kinematics, layout: { bed, centre, radius: r, girth } }: PartProps) {
  const [width, depth, thickness] = sizeOf(bed);
  const [x, y, top] = centre;
  const floor = bed.max[2];
  const [pivotX, pivotY, pivotZ] = kinematics.tiltPivot;
  const [stand, plinth] = [pivotZ - floor, top - 0.14 * r - floor];
  return (
    <>
      <Block at={[x, bed.min[1] + depth / 2, floor - thickness / 2]} size={[width, depth, thickness]} />
      {[0.6, 1.8].map((gap) => (
        <Block
          key={gap}
          at={[x, bed.max[1] - gap * girth, floor]}
          size={[0.96 * width, 0.25 * girth, 0.3 * girth]}
          paint="slot"
        />
      ))}
      {kinematics.tiltOn === 'table' ? (
        <group position={[pivotX, pivotY, pivotZ]} rotation-z={facing(kinematics)}>
          {SIDES.map((side) => (
            <group key={side} position-x={1.42 * r * side}>
              <Block at={[0, 0, -stand / 2]} size={[0.3 * r, 0.7 * r, stand]} />
              <Drum at={[0, 0, 0]} along="x" radius={0.35 * r} length={0.302 * r} paint="casting" />
              <Drum at={[0, 0, 0]} along="x" radius={0.17 * r} length={0.42 * r} paint="steel" />
            </group>
          ))}
        </group>
      ) : (
        <Drum
          at={[x, y, floor + plinth / 2]}
          radius={0.8 * r}
          length={plinth}
          paint={kinematics.turnOn === 'table' ? 'rotary' : 'casting'}
        />
      )}
    </>
  );
});

export const Cradle = memo(function Cradle({ kinematics, layout: { centre, radius: r } }: PartProps) {
  const [x, y, z] = kinematics.tiltPivot;
  const under = centre[2] - 0.25 * r - z;
  const offset = Math.hypot(x - centre[0], y - centre[1]);
  return (
    <group position={[x, y, z]} rotation-z={facing(kinematics)}>
      <Block at={[0, 0, under]} size={[2.46 * r, 0.9 * r + 2 * offset, 0.2 * r]} paint="rotary" />
      {SIDES.map((side) => (
        <group key={side} position-x={1.15 * r * side}>
          <Block
            at={[0, 0, under / 2]}
            size={[0.15 * r, 0.6 * r, Math.abs(under) + 0.1 * r]}
            paint="rotary"
          />
          <Drum at={[0, 0, 0]} along="x" radius={0.3 * r} length={0.152 * r} paint="rotary" />
        </group>
      ))}
    </group>
  );
});

/** Round if it turns. Its slots show how far. */
export const WorkTable = memo(function WorkTable({ kinematics, layout: { centre, radius: r } }: PartProps) {
  const isRound = kinematics.turnOn === 'table';
  return (
    <group position={centre}>
      {isRound ? (
        <Drum at={[0, 0, -0.076 * r]} radius={r} length={0.148 * r} paint="steel" />
      ) : (
        <Block at={[0, 0, -0.076 * r]} size={[2.6 * r, 2.1 * r, 0.148 * r]} paint="steel" />
      )}
      {[-0.8, -0.4, 0, 0.4, 0.8].map((share) => (
        <Block
          key={share}
          at={[0, share * r, -0.02 * r]}
          size={[(isRound ? 1.95 * Math.sqrt(1 - share * share) : 2.55) * r, 0.045 * r, 0.039 * r]}
          paint="slot"
        />
      ))}
    </group>
  );
});

/** What holds a spindle that tilts: a bearing behind it, or a fork that turns. */
export const Wrist = memo(function Wrist({ kinematics, layout: { girth: g, crown, arm } }: PartProps) {
  const { pivotLength, turnOn } = kinematics;
  const top = turnOn === 'head' ? crown + 0.9 * g : arm;
  return (
    <group rotation-z={facing(kinematics)}>
      {(turnOn === 'head' ? SIDES : [1]).map((side) => (
        <group key={side} position-x={1.35 * g * side}>
          <Block
            at={[0, 0, (pivotLength + top) / 2]}
            size={[0.5 * g, 1.6 * g, Math.abs(top - pivotLength) + 0.1 * g]}
            paint="rotary"
          />
          <Drum at={[0, 0, pivotLength]} along="x" radius={0.9 * g} length={0.52 * g} paint="rotary" />
          <Drum at={[0, 0, pivotLength]} along="x" radius={0.4 * g} length={0.8 * g} paint="steel" />
        </group>
      ))}
      {turnOn === 'head' && (
        <>
          <Block at={[0, 0, top]} size={[3.22 * g, 1.62 * g, 0.6 * g]} paint="rotary" />
          <Drum at={[0, 0, top + 0.6 * g]} radius={0.75 * g} length={g} paint="steel" />
        </>
      )}
    </group>
  );
});

/** `nose` is the height above the tip at which the fitted tool ends. */
export const Spindle = memo(function Spindle({
  layout: { girth, crown },
  nose,
}: {
  layout: Layout;
  nose: number;
}) {
  const foot = nose + 0.3 * girth;
  return (
    <>
      <Drum at={[0, 0, nose + 0.15 * girth]} radius={0.8 * girth} length={0.3 * girth} paint="slot" />
      <Drum at={[0, 0, (foot + crown) / 2]} radius={girth} length={crown - foot} paint="steel" />
      <Drum at={[0, 0, crown]} radius={0.7 * girth} length={0.3 * girth} paint="slot" />
    </>
  );
});

/** A column that runs along X, with an arm that rides up it and reaches along Y. */
export function Column({ kinematics, layout, at: [x, y, z] }: PartProps & { at: readonly number[] }) {
  const { bed, bounds, girth: g, arm } = layout;
  const back = bed.max[1] - 1.2 * g;
  const height = bounds.max[2] - bed.max[2];
  // The arm ends round a fixed spindle, over a fork, or behind a spindle that tilts.
  const front = y + (kinematics.tiltOn === 'head' && kinematics.turnOn === 'table' ? 1.6 : -1.25) * g;
  return (
    <group position-x={x}>
      <Block at={[0, back, bed.max[2] + height / 2]} size={[3 * g, 2 * g, height]} />
      <Block at={[0, back, z + arm]} size={[3.4 * g, 2.4 * g, 2.2 * g]} paint="slot" />
      <group position={[0, (front + back) / 2, z + arm]} scale-y={(back - front) / (6 * g)}>
        <Block at={[0, 0, 0]} size={[2.5 * g, 6 * g, 1.5 * g]} />
      </group>
    </group>
  );
}
