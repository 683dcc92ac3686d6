import { useEffect, useMemo, useState } from 'react';
import { DoubleSide } from 'three';
import type { Selection } from '../../toolpath/selection.ts';
import { useJobs } from '../state/app.ts';
import type { PlacedPart } from '../state/job-store.ts';
import { usePalette } from '../state/theme.ts';
import { useView } from '../state/view.ts';
import { BEHIND_LINES } from '../viewport/materials.ts';
import { useGeometry } from '../viewport/resources.ts';
import type { Target } from './picks.ts';
import { labelled } from './shown.ts';
import { useParts } from './state.ts';
import { regionsOf, useMarks } from './survey.ts';

interface Shown {
  readonly part: PlacedPart;
  readonly triangles: Uint32Array;
}

/** Colours what the chosen cut machines and avoids, and what a click would pick. */
export function Tints(shown: Shown) {
  const palette = usePalette();
  const operation = useView((state) => state.operation);

  const cut = useJobs(({ draft }) => draft?.job.operations[operation]);
  const hovered = useParts((state) => state.hovered);
  if (cut?.kind !== 'finish') return null;
  return (
    <>
      <Picked {...shown} selection={cut.only} colour={palette.only} order={1} />
      <Picked {...shown} selection={cut.avoid} colour={palette.avoid} order={2} />
      {hovered && <Hovered {...shown} target={hovered} colour={palette.hovered} />}
    </>
  );
}

interface TintProps extends Shown {
  readonly labels: Uint8Array | Uint32Array;
  readonly label: number;
  readonly colour: string;
  readonly order: number;
  readonly opacity?: number;
}

/** Drawn at the very depth of the part, and after it. */
function Tint({ part, triangles, labels, label, colour, order, opacity = 1 }: TintProps) {
  const indices = useMemo(() => labelled(triangles, labels, label), [triangles, labels, label]);
  return (
    <mesh geometry={useGeometry({ positions: part.positions, indices })} renderOrder={order}>
      <meshLambertMaterial
        color={colour}
        emissive={colour}
        emissiveIntensity={0.15}
        flatShading
        side={DoubleSide}
        transparent={opacity < 1}
        opacity={opacity}
        {...BEHIND_LINES}
      />
    </mesh>
  );
}

function Picked({ selection, ...rest }: Shown & { selection?: Selection; colour: string; order: number }) {
  const marks = useMarks(selection).value;
  return marks && <Tint {...rest} labels={marks} label={1} />;
}

function Hovered({ target, ...rest }: Shown & { target: Target; colour: string }) {
  const { part } = rest;
  const crease = target.kind === 'regions' ? target.region.crease : undefined;
  const [regions, setRegions] = useState<Uint32Array>();
  useEffect(() => {
    if (crease !== undefined) regionsOf(part, crease).then(setRegions, () => setRegions(undefined));
  }, [part, crease]);
  const labels = target.kind === 'regions' ? regions : part[target.kind];
  return labels && <Tint {...rest} labels={labels} label={target.number} order={3} opacity={0.3} />;
}
