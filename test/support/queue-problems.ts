/** 11 knife changes as listed, and 7 at best. */
export const SMALL = {
  patterns: [
    [50, 40, 60, 40],
    [30, 50, 50, 50],
    [60, 40, 40, 40],
  ],
};

/** Far beyond any proof, so a search of it lasts as long as it is allowed to. */
export function hardProblem(patterns = 80, seed = 1) {
  let state = seed;
  const below = (limit: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
  return {
    patterns: Array.from({ length: patterns }, () =>
      Array.from({ length: 6 + below(3) }, () => 200 + 35 * below(24)),
    ),
  };
}

export const QUICK = { iterations: 2000, threads: 1 };
export const ENDLESS = { timeMs: 3_600_000, threads: 1 };
