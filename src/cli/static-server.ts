import { readFile, realpath } from 'node:fs/promises';
import { createServer, type Server, STATUS_CODES } from 'node:http';
import { extname, join, sep } from 'node:path';

const HEADERS = {
  // Cross-origin isolation lets the workers share one copy of the model.
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.txt': 'text/plain; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.webp': 'image/webp',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** The file that an address names. Throws if it is missing, hidden or outside the folder. */
async function fileAt(folder: string, address: string): Promise<{ type: string; body: Buffer }> {
  const path = decodeURIComponent(address.replace(/[?#].*/, '')).replace(/\/$/, '/index.html');
  const file = await realpath(join(folder, path));
  if (/[\\/]\./.test(path) || !file.startsWith((await realpath(folder)) + sep))
    throw new Error('Not served.');
  return { type: TYPES[extname(file)] ?? 'application/octet-stream', body: await readFile(file) };
}

/** Serves the files of one folder, and nothing else. */
export function createStaticServer(folder: string): Server {
  return createServer(async ({ method, url = '/' }, response) => {
    const reply = (
      status: number,
      type = TYPES['.txt'],
      body: Buffer = Buffer.from(`${STATUS_CODES[status]}\n`),
    ) =>
      response
        .writeHead(status, { ...HEADERS, 'Content-Type': type, 'Content-Length': body.length })
        .end(body);
    if (method !== 'GET' && method !== 'HEAD') {
      response.setHeader('Allow', 'GET, HEAD');
      reply(405);
      return;
    }
    const file = await fileAt(folder, url).catch(() => undefined);
    reply(file ? 200 : 404, file?.type, file?.body);
  });
}
