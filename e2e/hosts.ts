import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createStaticServer } from '../src/cli/static-server.ts';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
const APP = process.env.BURIN_APP ?? join(ROOT, 'dist/app');
const FOLDER = '/some/folder/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** Any web host: no special headers, and the app in a folder. */
const createPlainServer = () =>
  createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const file = pathname.startsWith(FOLDER) ? pathname.slice(FOLDER.length) || 'index.html' : '';
    const body = await readFile(join(APP, file)).catch(() => undefined);
    response.writeHead(body ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
    });
    response.end(body);
  });

/** Serves the built app, as `burin` does or as a plain host would. */
export async function serveApp({ isolated }) {
  const server = isolated ? createStaticServer(APP) : createPlainServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}${isolated ? '/' : FOLDER}`,
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
