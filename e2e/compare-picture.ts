// Renders the screenshot of docs/compare.md from the built app:
//   npm run build && npx tsx e2e/compare-picture.ts
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { App } from './app.ts';
import { chromiumPath } from './browser.ts';
import { ROOT, serveApp } from './hosts.ts';

const PICTURE = 'docs/images/compare.png';

const host = await serveApp({ isolated: true });
const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  const app = new App(page);
  page.setDefaultTimeout(300_000);
  await page.goto(host.url);
  await page.locator('button:has(img[src$="/mould.webp"])').click();
  await app.type('Step-over', '8');
  await app.step('Check');
  await app.button('Compare cutters and methods').click();
  await page.getByText('4 of 4 measured').waitFor();
  await app.button('Top').click();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.screenshot({ path: join(ROOT, PICTURE) });
  console.log(PICTURE);
} finally {
  await browser.close();
  host.close();
}
