// Renders the screenshot of docs/planner.md from the built app:
//   npm run build && npx tsx e2e/planner-picture.ts
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { App } from './app.ts';
import { chromiumPath } from './browser.ts';
import { ROOT, serveApp } from './hosts.ts';

const PICTURE = 'docs/images/planner.png';

const host = await serveApp({ isolated: true });
const browser = await chromium.launch({ executablePath: chromiumPath() });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
  const app = new App(page);
  page.setDefaultTimeout(300_000);
  await page.goto(host.url);
  await page.locator('button:has(img[src$="/mould.webp"])').click();
  await app.step('Cuts');
  await app.button('Plan for me').click();
  await page.getByText('Planned for').waitFor();
  await app.button('Why these cuts').click();
  await app.verdict.getByText('Checked: no gouges').waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(1000);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.screenshot({ path: join(ROOT, PICTURE) });
  console.log(PICTURE);
} finally {
  await browser.close();
  host.close();
}
