import { MAX_WEIGHT, MIN_WEIGHT } from '../../models/surface/faults.ts';
import { grouped } from '../../models/words.ts';
import { Group } from '../forms/Fields.tsx';
import { NumberInput } from '../forms/inputs.tsx';
import { Refusal } from '../forms/Refusal.tsx';
import { jobs } from '../state/app.ts';
import { type Draft, factorOf } from '../state/draft.ts';
import { isSame } from '../state/paths.ts';
import { reshape, SURFACE_PLACE, useEditor, useNets } from './editor.ts';
import { placeIn, type PointId, weightIn, within, withPlace, withWeight } from './nets.ts';
import './surface.css';

const AXES = [0, 1, 2] as const;
const WEIGHT_PLACE = `${SURFACE_PLACE}.weight`;

/** The chosen control point as numbers. A mesh has no such form. */
export function SurfaceForm({ draft }: { draft: Draft }) {
  const shown = useNets();
  const isSideways = useEditor((state) => state.isSideways);
  if (!shown) return null;
  const { nets, chosen } = shown;
  const { points } = nets[chosen.patch];
  const place = placeIn(nets, chosen);
  const factor = factorOf(draft.job);

  const index = (key: keyof PointId, label: string, count: number) => (
    <NumberInput
      info={{ label, help: `From 1 to ${count}. In the view, [ and ] go from point to point.` }}
      place={`${SURFACE_PLACE}.${key}`}
      value={chosen[key] + 1}
      onCommit={(number = 1) =>
        useEditor.setState({ chosen: within(nets, { ...chosen, [key]: number - 1 }) })
      }
    />
  );

  function setCoordinate(axis: number, millimetres?: number) {
    if (millimetres === undefined) return;
    const [x, y, z] = place.with(axis, millimetres / factor);
    reshape(draft, withPlace(nets, chosen, [x, y, z]), `${SURFACE_PLACE}.${axis}`);
  }

  function setWeight(weight = 1) {
    if (weight >= MIN_WEIGHT && weight <= MAX_WEIGHT)
      reshape(draft, withWeight(nets, chosen, weight), WEIGHT_PLACE);
    else
      jobs.refuse(
        WEIGHT_PLACE,
        `Weight must be a number from ${MIN_WEIGHT} to ${grouped(MAX_WEIGHT)}, not ${weight}.`,
      );
  }

  return (
    <Group title="Control points">
      <p className="quiet">Drag a point in the view, or type where it goes.</p>
      <div className="segments drag-ways" role="group" aria-label="Dragging moves a point">
        {[false, true].map((way) => (
          <button
            key={String(way)}
            type="button"
            title="Hold Shift while dragging for the other way."
            aria-pressed={way === isSideways}
            onClick={() => useEditor.setState({ isSideways: way })}
          >
            {way ? 'Sideways' : 'Up and down'}
          </button>
        ))}
      </div>
      <div className="point-choice">
        {nets.length > 1 && index('patch', 'Patch', nets.length)}
        {index('row', 'Row', points.length)}
        {index('column', 'Column', points[0].length)}
      </div>
      {/* The key drops what was half typed for one point when another is chosen. */}
      <div className="point-place" key={JSON.stringify(chosen)}>
        {AXES.map((axis) => (
          <NumberInput
            key={axis}
            info={{
              label: 'XYZ'[axis],
              help: "Along the model's own axes, from its own origin. Points that lie together move together.",
              unit: 'mm',
            }}
            place={`${SURFACE_PLACE}.${axis}`}
            value={place[axis] * factor}
            onCommit={(value) => setCoordinate(axis, value)}
          />
        ))}
        <NumberInput
          info={{
            label: 'Weight',
            help: 'Above 1 pulls the surface towards the point, and below 1 lets it go.',
          }}
          place={WEIGHT_PLACE}
          value={weightIn(nets, chosen)}
          onCommit={setWeight}
        />
      </div>
      <div className="buttons">
        <button
          type="button"
          disabled={isSame(draft.job.source, draft.handle.source)}
          onClick={() => jobs.edit(['source'], draft.handle.source, SURFACE_PLACE)}
        >
          Reset the shape
        </button>
      </div>
      <Refusal place={SURFACE_PLACE} />
    </Group>
  );
}
