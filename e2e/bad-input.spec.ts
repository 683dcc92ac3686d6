import { expect, roof, test } from './app.ts';

function withNaN() {
  const bytes = roof();
  bytes.writeFloatLE(NaN, 84 + 12);
  return bytes;
}

const jobFile = (settings) =>
  JSON.stringify({
    burin: 1,
    source: { kind: 'sample', name: 'test-block' },
    operations: [{ kind: 'finish', tool: { cutter: { shape: 'ball', diameter: 3 } } }],
    ...settings,
  });

test('a bad file on the first screen is explained there', async ({ app }) => {
  await app.drop('<b>empty</b>.stl', '');
  await expect(app.alert).toContainText('<b>empty</b>.stl is empty.');
  await expect(app.button('Choose a file')).toBeVisible();
});

test('each bad file is explained, and leaves the open job as it was', async ({ app, page }) => {
  await app.openRoof();
  const program = await app.program();
  const files = [
    ['empty.stl', '', /empty\.stl is empty/],
    ['short.stl', roof().subarray(0, 300), /truncated/],
    ['nan.stl', withNaN(), /not a number/],
    ['huge.stl', roof(), /the limit is/, 2e9],
    ['broken.json', '{"burin": 1,', /not valid JSON/],
    ['cramped.json', jobFile({ stock: { width: 5 } }), /larger than its stock/],
  ];
  for (const [name, content, message, size] of files) {
    await app.drop(name, content, size);
    await expect(app.alert).toContainText(message);
    await app.checked();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('model');
  }
  expect(await app.program()).toBe(program);
});

test('each bad setting is explained beside its field, and leaves the job as it was', async ({
  app,
  page,
}) => {
  await app.openRoof();
  const program = await app.program();
  const refused = async (label, text, message) => {
    const before = await app.field(label).inputValue();
    await app.type(label, text);
    await expect(app.field(label)).toHaveAccessibleDescription(message);
    await expect(app.field(label)).toHaveValue(before);
    await app.checked();
  };

  await app.step('Stock and machine');
  await refused('Width', '10', /larger than its stock/);
  await app.step('Cuts');
  await refused('Diameter', '0', /Diameter must be a number from/);
  await refused('Step-over', '0', /Step-over must be a number from/);
  await refused('Diameter', 'wide', /“wide” is not a number/);
  expect(await app.program()).toBe(program);

  await app.step('Cuts');
  await page.getByRole('button', { name: /^Roughing/ }).click();
  await app.button('Remove this cut').click();
  await app.unfold('Boundary');
  await app.field('Shape').selectOption('circle');
  await app.checked();
  await refused('Centre X', '500', /yields no path/);
});
