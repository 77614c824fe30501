import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    reporters: process.env.CI ? ['default', './test/support/no-skips.ts'] : ['default'],
    // Generous, because these bound hangs and measure nothing.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A zone that no test uses, so that a leak of the host's zone shows.
    env: { TZ: 'Pacific/Chatham' },
  },
});
