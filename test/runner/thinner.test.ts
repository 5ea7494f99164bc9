import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Thinner } from '../../src/runner/thinner.js';

describe('the thinner', () => {
  beforeEach(() => vi.useFakeTimers());
  afterEach(() => vi.useRealTimers());

  it('delivers the first of a burst at once, a few a second after that, and the last', () => {
    const delivered = [];
    let newest = 0;
    const thinner = new Thinner(() => delivered.push(newest));
    for (let ms = 0; ms < 900; ms++) {
      newest = ms;
      thinner.request();
      vi.advanceTimersByTime(1);
    }
    vi.runAllTimers();
    expect(delivered).toEqual([0, 249, 499, 749, 899]);
  });

  it('drops what is pending once it is closed', () => {
    const deliver = vi.fn();
    const thinner = new Thinner(deliver);
    thinner.request();
    thinner.request();
    thinner.close();
    vi.runAllTimers();
    expect(deliver).toHaveBeenCalledOnce();
  });
});
