import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** BURIN_CHROMIUM, or a Chromium on the PATH. Without either, Playwright looks for its own. */
export function chromiumPath() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const installed = ['chromium', 'chromium-browser'].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.BURIN_CHROMIUM || installed.find((path) => existsSync(path));
}
