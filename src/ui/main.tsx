import { createRoot } from 'react-dom/client';
import { App } from './shell/App.tsx';
import { ErrorBoundary } from './shell/ErrorBoundary.tsx';
import './styles/base.css';
import './styles/shell.css';
import './styles/home.css';
import './styles/workspace.css';
import './styles/forms.css';
import './styles/panels.css';
import './styles/stage.css';
import './styles/inspect.css';
import './styles/parts.css';

createRoot(document.getElementById('root')!).render(
  <ErrorBoundary what="Burin">
    <App />
  </ErrorBoundary>,
);
