import { keepEntries } from '../compare/state.ts';
import { Icon } from '../pictures/Icon.tsx';
import { useJobs } from '../state/app.ts';
import { isUnsaved } from '../state/job-store.ts';
import { toggleTheme, useTheme } from '../state/theme.ts';
import { setView, useView } from '../state/view.ts';
import { chooseFile, saveJob } from './files.ts';

function save(): void {
  keepEntries();
  void saveJob();
}

export function Header() {
  const name = useJobs(({ draft }) => draft?.job.name);
  const hasChanges = useJobs(isUnsaved);
  const isHome = useView((state) => state.isHome);
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <header className="header">
      <span className="brand">
        <img src="./icon.svg" alt="" width="24" height="24" />
        Burin
      </span>
      {name !== undefined && !isHome && <h1 className="job-name">{name}</h1>}
      {hasChanges && !isHome && <span className="quiet">Not saved</span>}
      <span className="spacer" />
      {name !== undefined && (
        <>
          <button
            type="button"
            className="plain"
            onClick={() => setView({ isHome: !isHome, isPlaying: false })}
          >
            <Icon name={isHome ? 'cuts' : 'model'} />
            {isHome ? 'Back to the job' : 'Samples'}
          </button>
          <button type="button" className="plain" onClick={chooseFile}>
            <Icon name="open" />
            Open
          </button>
          <button type="button" className="plain" onClick={save}>
            <Icon name="save" />
            Save
          </button>
        </>
      )}
      <button
        type="button"
        className="plain"
        aria-label={`Use the ${otherTheme} theme`}
        title={`Use the ${otherTheme} theme`}
        onClick={toggleTheme}
      >
        <Icon name={otherTheme} />
      </button>
    </header>
  );
}
