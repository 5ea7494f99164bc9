import { expect, it } from 'vitest';
import { readProblem } from '../../src/formats/read/index.js';
import { costOf } from '../../src/model/plan.js';
import {
  downloadFromMenu,
  dropFiles,
  figureOf,
  press,
  see,
  useBrowser,
} from '../support/browser.js';
import { useInstallation } from '../support/installation.js';

const at = useInstallation();
const open = useBrowser();
const CSV = 'Pattern,W1,W2,W3,W4\nA,50,40,60,40\nB,30,50,50,50\nC,60,40,40,40\n';

it('goes from an uploaded file, through the rules, to a downloaded plan', async () => {
  const page = await open(at.server.url);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    press(page, 'Choose files'),
  ]);
  await chooser.setFiles({ name: 'Tuesday.csv', mimeType: 'text/csv', buffer: Buffer.from(CSV) });
  await see(page, /Read Tuesday.csv as CSV.*3 patterns.*11 knife changes/);
  await page.getByLabel('Knives stand now at').fill('40, 80, 140, 190');
  await see(page, /they take 10 knife changes/);

  await press(page, 'Start planning');

  await see(page, 'until it was proved');
  expect(await figureOf(page, 'Knife changes')).toBe(3);
  expect(await page.title()).toBe('Tuesday · knifeplan');
  const { name, bytes } = await downloadFromMenu(page, 'Excel workbook');
  expect(name).toBe('Tuesday.xlsx');
  expect(costOf((await readProblem(bytes)).problem)).toBe(3);
});

it('says what is wrong with a file, and takes a corrected one in its place', async () => {
  const page = await open(at.server.url);
  await dropFiles(page, { 'day.json': '{"patterns": [[50, -4]]}' });

  await see(page, 'Width 2 of pattern 1 is -4');
  expect(await page.getByRole('button', { name: 'Start planning' }).isDisabled()).toBe(true);

  await dropFiles(page, { 'day 2.json': '{"patterns": [[50, 4]]}' });
  await see(page, 'Read day 2.json as JSON: 1 pattern, 2 rolls');
  await page.getByLabel('Reel width').fill('53,5');
  await see(page, /the reel is 53\.5/);
  await page.getByLabel('Reel width').fill('');
  await page.getByLabel('Search for').fill('soon');
  await press(page, 'Start planning');
  await see(page, /"soon"/);
});

it('reads what is pasted anywhere on the page, and lets it be edited', async () => {
  const page = await open(at.server.url);
  await see(page, 'Or paste them');
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', '30\t30\t40\n60\t45\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await see(page, '2 patterns, 5 rolls');

  await page.getByLabel('Kerf').fill('2');
  await press(page, 'Edit the text');
  const box = page.getByLabel('Patterns, one a line');
  await box.fill(`${await box.inputValue()}20\t80\n`);
  await press(page, 'Read these');
  await see(page, '3 patterns, 7 rolls');
  expect(await page.getByLabel('Kerf').inputValue()).toBe('2');
});

it('plans an example from the keyboard alone, at tablet width', async () => {
  const page = await open(at.server.url, { width: 768, height: 1024 });
  async function tabToAndEnter(text: RegExp) {
    await see(page, text);
    const focused = () =>
      page.evaluate(
        () => document.activeElement?.matches('button') && document.activeElement.textContent,
      );
    for (let tabs = 0; !text.test(String(await focused())); tabs++) {
      expect(tabs).toBeLessThan(30);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  }

  await tabToAndEnter(/\b3 patterns$/);
  await tabToAndEnter(/^Start planning/);

  await see(page, 'until it was proved');
  expect(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth)).toBe(true);
});

it('shows markup in names, ids and labels as text', async () => {
  const markup = '<img src=x onerror="throw 1"></style></svg><u>';
  const problem = {
    name: markup,
    unit: markup,
    patterns: [{ id: markup, widths: [50, 40], labels: [markup, '<u>B</u>'] }],
  };
  const page = await open(at.server.url);
  const injected = () => page.locator('u, img[src=x]').count();

  await dropFiles(page, { [`${markup}.json`]: JSON.stringify(problem) });
  await see(page, `Read ${markup}.json`);
  expect(await injected()).toBe(0);

  await press(page, 'Start planning');
  await see(page, 'until it was proved');
  expect(await page.locator('h1').innerText()).toBe(markup);
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await page.locator('#sheet h1').textContent()).toBe(markup);
  expect(await injected()).toBe(0);

  await page.getByRole('link', { name: 'Jobs' }).click();
  await page.getByRole('link', { name: markup }).waitFor();
  expect(await injected()).toBe(0);
});
