export const JOB_STATES = [
  'delayed',
  'waiting',
  'running',
  'completed',
  'cancelled',
  'failed',
] as const;
