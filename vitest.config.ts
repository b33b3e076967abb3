import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: ['test/support/report-skips.ts'],
    maxWorkers: '100%',
    // No test measures time. The limit only stops a hang, so it leaves room for a busy machine.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
