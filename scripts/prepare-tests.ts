// Makes sure of what the tests need beside the build: two programs, and the checked kernel.
import { buildCheckedKernel } from './build-kernel.js';
import { ensureChromium } from './setup/chromium.js';
import { ensureRedis } from './setup/redis.js';
import { SetupError } from './setup/system-package.js';

await buildCheckedKernel();
try {
  await ensureRedis();
  await ensureChromium();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  console.error(`The tests cannot run. ${error.message}`);
  process.exitCode = 1;
}
