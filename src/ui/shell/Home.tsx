import { type SampleName, SAMPLES } from '../../job/samples.ts';
import { SURFACE_SAMPLES } from '../../models/samples/surfaces.ts';
import { Refusal } from '../forms/Refusal.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { engine, jobs, useJobs } from '../state/app.ts';
import { FILE_PLACE } from '../state/job-store.ts';
import { chooseFile } from './files.ts';
import { Working } from './Working.tsx';

const NAMES = Object.keys(SAMPLES) as SampleName[];
const FIRST_SURFACE = 'saddle';
const CARVINGS = NAMES.filter((name) => !(name in SURFACE_SAMPLES));
const SURFACES = NAMES.filter((name) => name in SURFACE_SAMPLES && name !== FIRST_SURFACE);

/** The workers start while the user is choosing. If they cannot, opening the job says so. */
function warmUp(): void {
  if (!jobs.store.getState().draft) engine.ask((api) => api.warm()).catch(() => undefined);
}

function Sample({
  name,
  label,
  help,
  hint,
}: {
  name: SampleName;
  label: string;
  help?: string;
  hint?: string;
}) {
  return (
    <li>
      <button
        type="button"
        title={hint}
        onPointerEnter={warmUp}
        onFocus={warmUp}
        onClick={() => jobs.openSample(name)}
      >
        <img src={`./samples/${name}.webp`} alt="" />
        <strong>{label}</strong>
        {help && <span className="quiet">{help}</span>}
      </button>
    </li>
  );
}

export function Home() {
  const progress = useJobs((state) => state.progress);
  return (
    <main className="home">
      <h1>From a model to checked G-code</h1>
      <p className="lead">
        Burin plans the cuts, then measures the program against your model. Your files never leave this
        computer.
      </p>
      <div className="intake">
        {progress ? (
          <Working progress={progress} />
        ) : (
          <>
            <Icon name="model" />
            <div className="words">
              <strong>Drop an STL, STEP, IGES, Rhino, OBJ or 3MF model, or a saved job, anywhere</strong>
              <span className="quiet">You get a roughed, finished and checked job to alter.</span>
            </div>
            <button type="button" className="primary" onClick={chooseFile}>
              Choose a file
            </button>
          </>
        )}
      </div>
      <Refusal place={FILE_PLACE} />
      <h2>
        Or start from a carving <span className="quiet">for any three-axis router</span>
      </h2>
      <ul className="samples">
        {CARVINGS.map((name) => (
          <Sample key={name} name={name} {...SAMPLES[name]} />
        ))}
      </ul>
      <h2>
        Five-axis surfaces <span className="quiet">to reshape, finished with a cutter that tilts</span>
      </h2>
      <ul className="samples surfaces">
        <Sample name={FIRST_SURFACE} label="Sculpted surface" help="A saddle, 150 mm square." />
        {SURFACES.map((name) => (
          <Sample
            key={name}
            name={name}
            label={SAMPLES[name].label.replace(/ surface$/, '')}
            hint={SAMPLES[name].help}
          />
        ))}
      </ul>
    </main>
  );
}
