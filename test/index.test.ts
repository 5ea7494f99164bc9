import { describe, expect, it } from 'vitest';
import * as knifeplan from '../src/index.js';
import { SMALL } from './support/queue-problems.js';

describe('the public API', () => {
  it('is these names, each of which has to keep working', () => {
    expect(Object.keys(knifeplan).sort()).toEqual([
      'ConflictError',
      'InputError',
      'NewerFormatError',
      'NotFoundError',
      'RedisUnavailableError',
      'check',
      'createClient',
      'readProblem',
      'solve',
      'startWorker',
      'writeReport',
      'writeResult',
    ]);
  });

  it('checks a problem that has not been parsed', () => {
    expect(knifeplan.check(SMALL)).toMatchObject({ result: { knifeChanges: 11 }, breaks: [] });
    expect(() => knifeplan.check({ patterns: [] })).toThrow(knifeplan.InputError);
  });

  it('refuses a misspelt setting at once, and so never falls back to another Redis', () => {
    expect(() => knifeplan.startWorker({ concurency: 2 })).toThrow('did you mean "concurrency"');
    expect(() => knifeplan.createClient({ reddis: 'redis://db' })).toThrow('did you mean "redis"');
    expect(() => knifeplan.createClient('redis://:s3cret@db')).toThrow(/^(?!.*s3cret).*"redis"/);
  });
});
