// `npm run bench:server`: the built server and its page under load. All on loopback.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { largeUpload } from './large-upload.js';
import { manySubscribers } from './many-subscribers.js';
import { scrolling } from './scrolling.js';
import { stalledSubscribers } from './stalled-subscribers.js';
import { startSubject } from './subject.js';

const { values } = parseArgs({
  options: {
    subscribers: { type: 'string', default: '1000' },
    seconds: { type: 'string', default: '15' },
  },
});
const timeMs = Number(values.seconds) * 1000;

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const scenario of [manySubscribers, stalledSubscribers, largeUpload, scrolling]) {
  const subject = await startSubject();
  try {
    const lines = await scenario(subject, { subscribers: Number(values.subscribers), timeMs });
    console.log(`\n${lines.join('\n  ')}`);
  } finally {
    await subject.stop();
  }
}
