import { download } from '../shell/files.ts';

export const downloadCsv = (job: string, what: string, text: string): void =>
  download(`${job || 'job'}-${what}.csv`, new Blob([text], { type: 'text/csv' }));
