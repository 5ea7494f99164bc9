import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // The installs need a registry and minutes, so `npm run test:install` runs them apart.
    include: [mode === 'install' ? 'test/**/*.install.ts' : 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    // Tests wait for conditions, so these only end one that hangs, and can suit a slow machine.
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
}));
