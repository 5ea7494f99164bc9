import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    // The installs need a registry and minutes, so `npm run test:install` runs them apart.
    include: [mode === 'install' ? 'test/**/*.install.ts' : 'test/**/*.test.ts'],
    setupFiles: ['test/support/seed-properties.ts'],
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
}));
