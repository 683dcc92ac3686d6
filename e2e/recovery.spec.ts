import { expect, test } from './app.ts';

async function newest(page, name) {
  const named = () => page.workers().filter((worker) => worker.url().includes(`${name}.worker`));
  await expect.poll(() => named().length).toBeGreaterThan(0);
  return named().at(-1);
}

/**
 * Stops a worker as a fault in its code would: it reports an error, and answers no more. Then waits for
 * its owner to end it. Playwright's own `close` event can fail to come for a worker that has workers.
 */
async function crash(page, name) {
  const owner = name === 'task' ? await newest(page, 'engine') : page;
  await owner.evaluate(() => {
    const { terminate } = Worker.prototype;
    self.hasEndedOne = false;
    Worker.prototype.terminate = function () {
      self.hasEndedOne = true;
      terminate.call(this);
    };
  });
  const worker = await newest(page, name);
  // The worker may be ended before it can answer, so the answer is not waited for.
  worker
    .evaluate(() => {
      setTimeout(() => {
        self.postMessage = () => {};
        throw new Error('Crashed on purpose');
      });
    })
    .catch(() => {});
  await expect.poll(() => owner.evaluate(() => self.hasEndedOne)).toBe(true);
}

test('workers that crash are replaced, and the program comes out the same', async ({ app, page }) => {
  await app.openRoof();
  const program = await app.program();
  await app.drawn();
  await crash(page, 'playback');
  await page.getByLabel('Time in the program').fill('500');
  expect((await app.drawn()).wood).toBeGreaterThan(0.1);

  await app.startLongCut();
  await crash(page, 'task');
  await crash(page, 'engine');
  await expect(app.verdict).toContainText('Spiral finishing');
  await app.type('Step-over', '1');
  await app.checked();

  await page.getByRole('radio', { name: 'Raster' }).check();
  await app.type('Step-over', '');
  await app.checked();
  await crash(page, 'engine');
  await app.step('Check');
  await expect(page.getByRole('group', { name: 'Heatmap legend' })).toBeVisible();
  expect(await app.program()).toBe(program);
});

test('a lost WebGL context comes back with the same view', async ({ app, page }) => {
  await app.openRoof();
  await app.button('Model').click();
  await app.viewport.press('ArrowLeft');
  const before = await app.drawn();
  const lost = await page.locator('.easel canvas').elementHandle();
  await lost.evaluate((canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await expect.poll(() => lost.evaluate((canvas) => canvas.isConnected)).toBe(false);
  expect((await app.drawn()).drawn).toBeCloseTo(before.drawn, 3);
  await app.button('Stock').click();
  expect((await app.drawn()).wood).toBeGreaterThan(0.1);
});

test('without WebGL everything else works', async ({ app, page }) => {
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await app.openRoof();
  await expect(page.getByText('The 3D view needs WebGL 2')).toBeVisible();
  await app.button('G-code').click();
  await expect(page.getByRole('listbox')).toContainText('Written by Burin');
  expect(await app.program()).toContain('Raster finishing');
});

test('a part of the page that cannot be shown leaves the rest working', async ({ app, page }) => {
  await page.route('**/Viewport-*.js', (route) => route.abort());
  await app.openRoof();
  await expect(app.alert).toContainText('The 3D view could not be shown.');
  expect(await app.program()).toContain('Raster finishing');
});
