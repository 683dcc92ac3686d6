import { sizeOf } from '../../geometry/box.ts';
import { counted } from '../../models/words.ts';
import { BOUNDARIES, type Boundary } from '../../toolpath/boundary.ts';
import { Fields, Fold } from '../forms/Fields.tsx';
import { Select } from '../forms/inputs.tsx';
import { seed, settingsOf, type Variants } from '../forms/schema.ts';
import { jobs, useJobs } from '../state/app.ts';
import { type Path, placeOf } from '../state/paths.ts';
import { setView } from '../state/view.ts';

const CHOICES = { none: { label: 'None', help: 'The cut covers the whole model.' }, ...BOUNDARIES };
/** A new boundary takes this share of the part, so that its effect shows at once. */
const FIRST_SHARE = 0.6;

const startDrawing = () =>
  setView({
    picking: { kind: 'outline', corners: [] },
    view: 'model',
    aim: { kind: 'fit', from: [0, 0, 1] },
  });

export function BoundaryForm({ boundary, path }: { boundary?: Boundary; path: Path }) {
  const box = useJobs(({ part }) => part?.box);

  function choose(shape: string) {
    if (shape === 'none' || !box) return void jobs.edit(path, undefined);
    if (shape === 'polygon') return startDrawing();
    const tidy = (length: number) => Math.round(10 * length) / 10;
    const [width, depth] = sizeOf(box).map((side) => tidy(side * FIRST_SHARE));
    const [x, y] = box.min.map((low, axis) => tidy((low + box.max[axis]) / 2));
    const usual = { x, y, width, depth, diameter: Math.min(width, depth) };
    void jobs.edit(path, seed((BOUNDARIES as Variants)[shape].schema, { ...usual, ...boundary }));
  }

  const shape = boundary?.shape ?? 'none';
  return (
    <Fold title="Boundary" gist={CHOICES[shape].label.toLowerCase()}>
      <Select
        info={{ label: 'Shape', help: 'Limits this cut to one area.' }}
        place={placeOf(path)}
        table={CHOICES}
        value={shape}
        onCommit={choose}
      />
      {boundary && <Fields of={settingsOf(BOUNDARIES[boundary.shape].schema, path)} />}
      {boundary?.shape === 'polygon' && (
        <div className="buttons">
          <button type="button" onClick={startDrawing}>
            Draw it again ({counted(boundary.points.length, 'corner')} now)
          </button>
        </div>
      )}
    </Fold>
  );
}
