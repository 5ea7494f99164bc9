import { chromium } from 'playwright-core';
import { findChromium } from '../../scripts/setup/chromium.js';
import { spread } from './figures.js';
import { labelledProblem } from './problem.js';
import type { Load, Subject } from './subject.js';

const PATTERNS = 1000;
const FRAMES = 300;

/** Runs in the page, and gives the time that each frame took. */
const SCROLL = `(async () => {
  const times = [];
  for (let last = performance.now(); times.length < ${FRAMES}; last += times.at(-1)) {
    scrollBy(0, 40);
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - last);
  }
  return times;
})()`;

export async function scrolling(subject: Subject, { timeMs }: Load): Promise<string[]> {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
    const options = { timeMs, threads: 1 };
    const id = await subject.submit({ problem: labelledProblem(PATTERNS, 8), options });
    await page.goto(`${subject.url}/jobs/${id}`);
    await page.getByText('Searching for').waitFor();
    return [
      `The page, scrolled while a plan of ${PATTERNS} patterns improves`,
      `${FRAMES} frames: ${spread(await page.evaluate<number[]>(SCROLL))}`,
    ];
  } finally {
    await browser.close();
  }
}
