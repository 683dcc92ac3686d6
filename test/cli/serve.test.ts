import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { createStaticServer } from '../../src/cli/static-server.ts';
import { burin, folderWith, startBurin } from './burin.ts';

const addressOf = ({ until }) => until('stdout', /^http:\/\/localhost:\d+\/$/m);

test('burin serves the app with cross-origin isolation until Ctrl-C', async () => {
  const server = startBurin('--port 0');
  const page = await fetch(await addressOf(server));
  expect(Object.fromEntries(page.headers)).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
  expect(await page.text()).toMatch(/<title>Burin/);
  server.child.kill('SIGINT');
  expect((await server.ended).signal).toBe('SIGINT');
});

test('a second server takes the next free port, but a port that was asked for is never swapped', async () => {
  const first = new URL(await addressOf(startBurin('')));
  const second = new URL(await addressOf(startBurin('')));
  expect(Number(second.port)).toBeGreaterThan(Number(first.port));
  expect(await burin(`--port ${first.port}`)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/in use/),
  });
});

test("only the folder's own visible files are served", async () => {
  const folder = folderWith({
    'app/index.html': 'page',
    'app/a b.js': 'code',
    'app/.stamp': '',
    'app-notes.txt': '',
  });
  symlinkSync('../app-notes.txt', folder.path('app/link.txt'));
  const server = createStaticServer(folder.path('app')).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  // fetch would tidy the dots out of a path before sending it.
  const statusOf = async (path, method = 'GET') => {
    const request = get({ host: '127.0.0.1', port: server.address().port, path, method, agent: false });
    const [response] = await once(request, 'response');
    return response.resume().statusCode;
  };
  for (const path of ['/', '/?sample=shell', '/a%20b.js']) expect(await statusOf(path), path).toBe(200);
  for (const path of [
    '/gone.js',
    '/.stamp',
    '/../app-notes.txt',
    '/%2e%2e/app-notes.txt',
    '/link.txt',
    '/%',
    '/%00',
  ]) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect([await statusOf('/', 'HEAD'), await statusOf('/', 'POST')]).toEqual([200, 405]);
});
