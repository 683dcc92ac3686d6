import { type SampleName, SAMPLES } from '../../job/samples.ts';
import { Refusal } from '../forms/Refusal.tsx';
import { Icon } from '../pictures/Icon.tsx';
import { jobs, useJobs } from '../state/app.ts';
import { FILE_PLACE } from '../state/job-store.ts';
import { chooseFile } from './files.ts';
import { Working } from './Working.tsx';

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
              <strong>Drop an STL model, a NURBS surface or a saved job anywhere</strong>
              <span className="quiet">You get a roughed, finished and checked job to alter.</span>
            </div>
            <button type="button" className="primary" onClick={chooseFile}>
              Choose a file
            </button>
          </>
        )}
      </div>
      <Refusal place={FILE_PLACE} />
      <h2>Or start from a sample</h2>
      <ul className="samples">
        {Object.entries(SAMPLES).map(([name, { label, help }]) => (
          <li key={name}>
            <button type="button" onClick={() => jobs.openSample(name as SampleName)}>
              <img src={`./samples/${name}.webp`} alt="" width="560" height="420" />
              <strong>{label}</strong>
              <span className="quiet">{help}</span>
            </button>
          </li>
        ))}
      </ul>
    </main>
  );
}
