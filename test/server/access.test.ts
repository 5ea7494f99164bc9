import { get } from 'node:http';
import { Writable } from 'node:stream';
import { pino } from 'pino';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkExposure } from '../../src/server/access.js';
import { useInstallation } from '../support/installation.js';
import { startTestServer, type TestServer } from '../support/server.js';

const at = useInstallation();
const TOKEN = 'correct-horse-battery';

/** `fetch` does not let its caller set Host or Sec-Fetch-Mode. */
function statusOf(url: string, headers: Record<string, string>) {
  return new Promise((resolve) =>
    get(url, { headers }, (answer) => resolve(answer.resume().statusCode)),
  );
}

describe('where the server may listen', () => {
  it.each(['127.0.0.1', '127.8.0.1', 'localhost', '::1'])('is %s without a token', (host) => {
    expect(() => checkExposure(host, undefined)).not.toThrow();
  });

  it.each(['0.0.0.0', '::', '', '127.0.0.1.example.com'])('is %j only with one', (host) => {
    expect(() => checkExposure(host, undefined)).toThrow('set KNIFEPLAN_TOKEN');
    expect(() => checkExposure(host, TOKEN)).not.toThrow();
  });

  it('is nowhere with a token that could never be sent, which is not repeated', () => {
    expect(() => checkExposure('localhost', 'two words')).toThrow(/^(?!.*two words).*ASCII/);
  });
});

describe('without a token', () => {
  it.each([
    [{ host: 'mill.example:8080' }, 403],
    [{ host: 'localhost.mill.example' }, 403],
    [{ origin: 'https://mill.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'localhost:8080', origin: 'http://localhost:3000' }, 403],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'no-cors' }, 403],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-mode': 'navigate' }, 200],
    [{ host: 'localhost:8080', origin: 'http://localhost:8080' }, 200],
    [{ host: '[::1]:8080' }, 200],
  ])('a request with %j gets %d', async (headers, status) => {
    expect(await statusOf(`${at.server.url}/api/jobs`, headers)).toBe(status);
  });

  it('the page may load nothing from elsewhere, and an answer may run nothing', async () => {
    const policyOf = async (path: string) =>
      (await at.server.call(path)).headers.get('content-security-policy');
    expect(await policyOf('/')).toMatch(
      /^default-src 'none'.*script-src 'self'; style-src 'self';/,
    );
    expect(await policyOf('/api/jobs/x')).toMatch(/^default-src 'none'(?!.*script-src)/);
  });
});

describe('with a token', () => {
  let server: TestServer;
  let log = '';
  beforeAll(async () => {
    const write = (line: Buffer, _: unknown, done: () => void) => {
      log += line;
      done();
    };
    const logger = pino({ level: 'debug' }, new Writable({ write }));
    server = await startTestServer(at.redis.url, { token: TOKEN, logger });
  });
  afterAll(() => server.close());

  it('every route of the API asks for it, but the health check', async () => {
    const { paths } = (await at.server.call('/api/openapi.json')).body;
    const routes = Object.keys(paths).flatMap((path) =>
      Object.keys(paths[path]).map((method) => [method, path]),
    );
    const open = [];
    for (const [method, path] of [
      ...routes,
      ['get', '/api/openapi.json'],
      ['get', '/%61pi/jobs'],
    ]) {
      if ((await server.call(path, { method })).status !== 401) open.push(path);
    }
    expect(routes.length).toBeGreaterThan(20);
    expect(open).toEqual(['/healthz']);
  });

  it.each(['/', '/jobs/some-id', '/batches/night', '/assets/page.js'])(
    '%s is open',
    async (path) => {
      expect((await server.call(path)).status).toBe(200);
    },
  );

  it('it counts only in the header, under any host name, and stays out of the log', async () => {
    const url = `${server.url}/api/jobs`;
    expect(await statusOf(url, { authorization: `Bearer ${TOKEN}`, host: 'mill.example' })).toBe(
      200,
    );
    expect(await statusOf(url, { authorization: `Bearer ${TOKEN}x` })).toBe(401);
    expect(await statusOf(url, { authorization: TOKEN })).toBe(401);
    expect(await statusOf(`${url}?token=${TOKEN}`, {})).toBe(401);
    expect(log).toContain('"path":"/api/jobs"');
    expect(log).not.toContain(TOKEN);
  });
});
