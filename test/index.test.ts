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
      'allPlans',
      'check',
      'countPlans',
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

  it('counts and lists the plans of a problem, each valid as its patterns', () => {
    const problem = {
      patterns: [
        [30, 30, 40],
        [60, 45],
      ],
    };
    const costs = [...knifeplan.allPlans(problem)].map(
      (patterns) => knifeplan.check({ patterns }).result.knifeChanges,
    );
    expect([knifeplan.countPlans(problem), costs.length, Math.min(...costs)]).toEqual([12n, 12, 4]);
  });

  it('refuses a misspelt setting at once, and so never falls back to another Redis', () => {
    expect(() => knifeplan.startWorker({ concurency: 2 })).toThrow('did you mean "concurrency"');
    expect(() => knifeplan.createClient({ reddis: 'redis://db' })).toThrow('did you mean "redis"');
    expect(() => knifeplan.createClient('redis://:s3cret@db')).toThrow(/^(?!.*s3cret).*"redis"/);
  });
});
