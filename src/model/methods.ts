export const HEURISTICS = ['most-common-width', 'largest-common-set', 'hybrid'] as const;
export const METHODS = ['search', ...HEURISTICS, 'exact'] as const;

export type HeuristicName = (typeof HEURISTICS)[number];
export type Method = (typeof METHODS)[number];
