import { Component, type ReactNode } from 'react';
import { jobs } from '../state/app.ts';
import { saveJob } from './files.ts';

interface Props {
  /** The subject of "… could not be shown". */
  readonly what: string;
  readonly children: ReactNode;
}

/** Keeps a fault in one part of the page from taking the rest, or the job, with it. */
export class ErrorBoundary extends Component<Props, { message?: string }> {
  override state: { message?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render() {
    if (this.state.message === undefined) return this.props.children;
    const hasJob = jobs.store.getState().draft !== undefined;
    return (
      <div className="fallback" role="alert">
        <strong>{this.props.what} could not be shown.</strong>
        <p className="quiet">{this.state.message}</p>
        {hasJob && <p>Your job is unharmed. If trying again does not help, save it and reload the page.</p>}
        <div className="buttons">
          <button type="button" onClick={() => this.setState({ message: undefined })}>
            Try again
          </button>
          {hasJob && (
            <button type="button" onClick={saveJob}>
              Save the job
            </button>
          )}
        </div>
      </div>
    );
  }
}
