// Finds or obtains a browser for the tests. Import it only once the dependencies are installed.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { delimiter, join } from 'node:path';
import { brotliDecompressSync } from 'node:zlib';
import { chromium } from '@playwright/test';
import { npmInstall, ROOT, runNode } from './run.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome-stable', 'google-chrome', 'chrome'];

/** A Chromium for x86-64 Linux inside an npm package, so it needs no host but the registry. Newer needs Node 22. */
const PACKAGE = { name: '@sparticuz/chromium', version: '147.0.0' };
const UNPACKED = join(ROOT, 'node_modules/.cache', `chromium-${PACKAGE.version}`);

function installedBrowsers() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA, 'PROGRAMFILES(X86)': programs32 } = process.env;
  const paths = [
    ...NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...[PROGRAMFILES, programs32, LOCALAPPDATA]
      .filter(Boolean)
      .map((folder) => join(folder, 'Google/Chrome/Application/chrome.exe')),
    chromium.executablePath(),
  ];
  return [...new Set(paths)].filter((path) => fs.existsSync(path));
}

/** Why a browser will not do, if it will not. Some are only stubs, and the app needs WebGL 2. */
async function faultOf(executablePath) {
  let browser;
  try {
    browser = await chromium.launch({ executablePath, timeout: 60_000 });
    const page = await browser.newPage();
    const red = await page.evaluate(() => {
      const gl = document.createElement('canvas').getContext('webgl2');
      const pixel = new Uint8Array(4);
      gl?.clearColor(1, 0, 0, 1);
      gl?.clear(gl.COLOR_BUFFER_BIT);
      gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
      return pixel[0];
    });
    return red === 255 ? undefined : 'it does not draw with WebGL 2';
  } catch (error) {
    return error.message;
  } finally {
    await browser?.close();
  }
}

/** Unpacks the packaged browser, and gives a script that starts it with whatever the system lacks. */
function unpackBrowser() {
  const launcher = join(UNPACKED, 'launch');
  if (fs.existsSync(launcher)) return launcher;
  fs.mkdirSync(join(UNPACKED, 'fonts'), { recursive: true });
  fs.writeFileSync(join(UNPACKED, 'package.json'), '{}');
  npmInstall(UNPACKED, [`${PACKAGE.name}@${PACKAGE.version}`]);
  const inflate = (name) =>
    brotliDecompressSync(fs.readFileSync(join(UNPACKED, 'node_modules', PACKAGE.name, 'bin', `${name}.br`)));
  const extract = (name, into) =>
    execFileSync('tar', ['-x', '-C', join(UNPACKED, into)], { input: inflate(name) });

  fs.writeFileSync(join(UNPACKED, 'chromium'), inflate('chromium'), { mode: 0o755 });
  extract('swiftshader.tar', '.');
  extract('al2023.tar', '.');
  extract('fonts.tar', 'fonts');
  const folder = (path) => `<dir prefix="relative">${path}</dir>`;
  fs.writeFileSync(
    join(UNPACKED, 'fonts/fonts.conf'),
    `<fontconfig>${folder('.')}<dir>/usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>`,
  );
  const lacksLibraries = spawnSync(join(UNPACKED, 'chromium'), ['--version']).status !== 0;
  const script = [
    '#!/bin/sh',
    'here="${0%/*}"',
    'export FONTCONFIG_PATH="$here/fonts"',
    ...(lacksLibraries ? ['export LD_LIBRARY_PATH="$here/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"'] : []),
    'exec "$here/chromium" "$@"',
  ];
  fs.writeFileSync(launcher, `${script.join('\n')}\n`, { mode: 0o755 });
  return launcher;
}

function obtainBrowser() {
  console.error('No usable Chromium or Chrome is installed, so the tests bring their own.');
  if (process.platform === 'linux' && process.arch === 'x64') return unpackBrowser();
  runNode('node_modules/@playwright/test/cli.js', ['install', 'chromium']);
  return chromium.executablePath();
}

/** The path of a Chromium that has just been seen to draw: BURIN_CHROMIUM, an installed one, or our own. */
export async function ensureBrowser() {
  const chosen = process.env.BURIN_CHROMIUM;
  for (const path of chosen ? [] : installedBrowsers()) if (!(await faultOf(path))) return path;
  const path = chosen || obtainBrowser();
  const fault = await faultOf(path);
  if (!fault) return path;
  throw new Error(
    `Cannot use the browser at ${path}: ${fault}\nInstall Chromium, or set BURIN_CHROMIUM to one.`,
  );
}
