import { readFile } from 'node:fs/promises';
import { test as base, expect } from '@playwright/test';
import { writeStl } from '../src/models/export-stl.ts';
import { extrusion, meshOf } from '../test/shapes.ts';
import { serveApp } from './hosts.ts';

export const stlOf = (facets) => Buffer.from(writeStl(meshOf(facets)));

/** 30 by 20 by 8 at scale 1: a roof whose ridge runs along Y. */
export const roof = (scale = 1) =>
  stlOf(
    extrusion(
      [
        [0, 3],
        [15, 8],
        [30, 3],
      ],
      0,
      20,
    ).map((facet) => facet.map((corner) => corner.map((value) => value * scale))),
  );

/** The app as a user works it. */
export class App {
  constructor(page) {
    this.page = page;
    this.verdict = page.getByRole('status', { name: 'Verdict' });
    this.viewport = page.getByRole('application');
    this.alert = page.getByRole('alert');
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  field(label) {
    return this.page.getByRole('tabpanel').getByLabel(label, { exact: true });
  }

  step(name) {
    return this.page.getByRole('tab', { name }).click();
  }

  unfold(title) {
    return this.page.getByRole('button', { name: title, expanded: false }).click();
  }

  async type(label, text) {
    await this.field(label).fill(text);
    await this.field(label).press('Enter');
  }

  /** `size` makes the file claim to be that large. */
  drop(name, content, size) {
    return this.page.evaluate(
      ([name, base64, size]) => {
        const file = new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name);
        if (size) Object.defineProperty(file, 'size', { value: size });
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(file);
        document
          .querySelector('main')
          .dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, Buffer.from(content).toString('base64'), size],
    );
  }

  checked() {
    return expect(this.verdict).toContainText('Checked: no gouges or collisions.');
  }

  async openRoof() {
    await this.drop('model.stl', roof());
    await this.checked();
  }

  /** Starts a cut of 120 m, which lasts many times as long as the few clicks that a test makes meanwhile. */
  async startLongCut() {
    await this.step('Cuts');
    await this.page.getByRole('radio', { name: 'Spiral' }).check();
    await this.type('Step-over', '0.005');
    await expect(this.button('Cancel')).toBeVisible();
  }

  async download(button) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), button.click()]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  async program() {
    await this.step('Export');
    return (await this.download(this.page.getByRole('button', { name: /^Download/ }))).bytes.toString(
      'latin1',
    );
  }

  /** A digest of what the viewport shows, with the shares of it that are drawn on and that are the colour of wood. */
  picture() {
    return this.page.locator('canvas.screen').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      let [digest, drawn, wood] = [0, 0, 0];
      for (let i = 0; i < data.length; i += 4) {
        digest = (Math.imul(digest, 31) + data[i] + data[i + 2]) | 0;
        if (data[i + 3] === 255) drawn++;
        if (data[i + 3] === 255 && data[i] > data[i + 2] + 45) wood++;
      }
      return { digest, drawn: (4 * drawn) / data.length, wood: (4 * wood) / data.length };
    });
  }

  /** Waits until the viewport shows the job as it now is. */
  async drawn() {
    await expect(this.page.locator('.chip', { hasText: '…' })).toHaveCount(0);
    const isSettled = () =>
      this.page.locator('canvas.screen').evaluate(async (canvas) => {
        for (let frame = 0; frame < 6; frame++) {
          if (canvas.ariaBusy !== 'false') return false;
          await new Promise(requestAnimationFrame);
        }
        return true;
      });
    await expect.poll(async () => (await isSettled()) && (await this.picture()).drawn > 0.03).toBe(true);
    return this.picture();
  }
}

export const test = base.extend({
  isolated: [true, { option: true }],
  async app({ page, isolated }, use) {
    const host = await serveApp({ isolated });
    const errors = [];
    page.on('pageerror', ({ message }) => message.includes('on purpose') || errors.push(message));
    page.on(
      'request',
      (request) =>
        /^https?:/.test(request.url()) && !request.url().startsWith(host.url) && errors.push(request.url()),
    );
    await page.goto(host.url);
    await use(new App(page));
    host.close();
    expect(errors).toEqual([]);
  },
});

export { expect };
