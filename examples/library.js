// Submits a problem with the library, and follows it to its plan.
// Needs a Redis at REDIS_URL and a worker:  node examples/library.js FILE.json
import { readFile } from 'node:fs/promises';
import { createClient } from 'knifeplan';

const problem = JSON.parse(await readFile(process.argv[2], 'utf8'));
const client = createClient({ redis: process.env.REDIS_URL });

try {
  const id = await client.submit(problem, { timeMs: 5000 });
  for await (const event of client.events(id)) {
    if (event.type === 'improved') console.log(`Best so far: ${event.result.knifeChanges}`);
    if (event.type === 'failed') throw new Error(event.error);
  }

  const { steps, knifeChanges, asListed } = await client.result(id);
  for (const step of steps) console.log(`Pattern ${step.id}: ${step.widths.join(' ')}`);
  console.log(`${knifeChanges} knife changes, against ${asListed} as listed`);
} finally {
  await client.close();
}
