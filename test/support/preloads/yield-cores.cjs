// Fault tests run side by side, each with searches that would take a whole core. This puts the
// searches behind all that the tests time. Only Linux gives each thread a priority of its own.
const { isMainThread } = require('node:worker_threads');

if (!isMainThread && process.platform === 'linux') require('node:os').setPriority(10);
