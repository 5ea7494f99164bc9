import type { Report } from '../../src/model/report.js';

const figures = { asListed: 30, knifeChanges: 18, saving: 12, boundGap: 1, elapsedMs: 2500 };
const noFigures = {
  asListed: null,
  knifeChanges: null,
  saving: null,
  boundGap: null,
  elapsedMs: null,
};

export const REPORT: Report = {
  batch: 'night',
  rows: [
    { id: 'j1', name: '=../pm2', state: 'completed', late: true, ...figures, error: null },
    { id: 'j2', name: 'pm3', state: 'failed', late: false, ...noFigures, error: 'Too\nwide' },
  ],
  totals: { jobs: 2, failed: 1, late: 1, ...figures },
};
