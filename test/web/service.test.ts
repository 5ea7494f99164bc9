import { expect, it, onTestFinished } from 'vitest';
import { press, see, useBrowser } from '../support/browser.js';
import { useInstallation } from '../support/installation.js';
import { ENDLESS, hardProblem, SMALL } from '../support/queue-problems.js';
import { startTestServer } from '../support/server.js';

const at = useInstallation();
const open = useBrowser();

async function anotherServer(settings = {}) {
  const server = await startTestServer(at.redis.url, settings);
  onTestFinished(server.close);
  return server;
}

it('says so when no worker is running, and cancels a job that waits', async () => {
  const server = await anotherServer({ prefix: 'unstaffed' });
  const page = await open(`${server.url}/jobs/${await server.submit(SMALL)}`);
  await see(page, 'No worker is running');
  await see(page, 'Waiting for a free worker');

  await press(page, 'Cancel');

  await see(page, 'It ended before it had a plan');
});

it('asks for the token, and goes on to the address that was asked for', async () => {
  const id = await at.server.submit(SMALL);
  const server = await anotherServer({ token: 'open-sesame' });
  const page = await open(`${server.url}/jobs/${id}`);

  await page.getByLabel('Token').fill('open-barley');
  await press(page, 'Continue');
  await see(page, "That is not this server's token");
  await page.getByLabel('Token').fill('open-sesame');
  await press(page, 'Continue');

  await see(page, 'until it was proved');
  await page.reload();
  await see(page, 'until it was proved');
  expect(page.url()).toBe(`${server.url}/jobs/${id}`);
  await press(page, 'Forget token');
  await see(page, 'This server needs its token');
});

it('says that the connection is lost, and catches up when it is back', async () => {
  const server = await startTestServer(at.redis.url);
  const id = await server.submit(hardProblem(), ENDLESS);
  const page = await open(`${server.url}/jobs/${id}`);
  await see(page, 'Searching for');

  await server.close();
  await see(page, 'Connection lost');
  await at.server.post(`/api/jobs/${id}/cancel`);
  await anotherServer({ port: Number(new URL(server.url).port) });

  await see(page, 'until it was stopped');
  await page.getByText('Connection lost').waitFor({ state: 'hidden' });
});
