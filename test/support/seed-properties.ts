import fc from 'fast-check';

// A fixed seed keeps CI free of flakes. Set FC_SEED and FC_RUNS to explore further.
fc.configureGlobal({
  seed: Number(process.env.FC_SEED ?? 1996),
  numRuns: Number(process.env.FC_RUNS ?? 100),
});
