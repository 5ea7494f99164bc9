import { expect, it } from 'vitest';
import { useInstallation } from '../support/installation.js';
import { ENDLESS, hardProblem, SMALL } from '../support/queue-problems.js';

const at = useInstallation();

it('gives Prometheus what an autoscaler needs', async () => {
  await at.server.allEvents(`/api/jobs/${await at.server.submit(SMALL)}/events`);
  const running = await at.server.submit(hardProblem(), ENDLESS);
  await at.server.planned(running);
  await at.server.submit(SMALL);
  await at.server.submit(SMALL);
  const { workers } = (await at.server.call('/api/workers')).body;

  const { headers, body } = await at.server.call('/metrics');

  expect(workers).toMatchObject([{ jobs: [{ id: running }] }]);
  expect(headers.get('content-type')).toContain('text/plain; version=0.0.4');
  expect(body.split('\n')).toEqual(
    expect.arrayContaining([
      'knifeplan_queue_depth 2',
      expect.stringMatching(/^knifeplan_oldest_wait_seconds \d+\.?\d*$/),
      'knifeplan_workers 1',
      'knifeplan_jobs{state="running"} 1',
      'knifeplan_jobs_ended_total{outcome="completed"} 1',
      'knifeplan_jobs_ended_total{outcome="failed"} 0',
    ]),
  );
});

it('describes requests and answers from the schemas that check them', async () => {
  const { body } = await at.server.call('/api/openapi.json');
  const { requestBody, parameters, responses } = body.paths['/api/jobs'].post;
  const { problem, options } = requestBody.content['application/json'].schema.properties;

  expect(problem.properties.patterns.maxItems).toBe(5000);
  expect(JSON.stringify(options)).toContain('most-common-width');
  expect(parameters).toContainEqual(
    expect.objectContaining({
      name: 'kerf',
      in: 'query',
      required: false,
      schema: { type: 'number' },
    }),
  );
  const operations = Object.values(body.paths).flatMap(Object.values);
  const names = new Set(operations.map(({ operationId }) => operationId).filter(Boolean));
  expect(names.size).toBe(operations.length);
  expect(Object.keys(responses)).toEqual(['201', 'default']);
  expect(body.paths['/api/jobs/{id}/result'].get.responses[200].content).toHaveProperty([
    'image/svg+xml',
  ]);
});
