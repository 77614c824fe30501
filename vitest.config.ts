import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { postgresPrograms } from './test/support/postgres-server.js';

const ONLY_POSTGRES = ['test/postgres/**/*.test.ts'];
const EVERY_SUITE = ['test/**/*.test.ts'];
/** The suites whose queries and races matter most. TEST_DATABASE=postgres adds the rest. */
const ON_BOTH = ['test/{db,gate,runtime,skills}/**/*.test.ts'];
const NO_DATABASE = ['**/ics/**', '**/{pictures,recurrence}.test.ts'];

const everything = process.env.TEST_DATABASE === 'postgres';

const sqlite = {
  name: 'sqlite',
  include: EVERY_SUITE,
  exclude: ONLY_POSTGRES,
  env: { TEST_DATABASE: 'sqlite' },
};
// Its server is started only when the run holds one of its files.
const postgres = {
  name: 'postgres',
  include: everything ? EVERY_SUITE : [...ON_BOTH, ...ONLY_POSTGRES],
  exclude: NO_DATABASE,
  env: { TEST_DATABASE: 'postgres' },
  globalSetup: './test/support/postgres-setup.ts',
  setupFiles: [
    ...(everything ? [] : ['./test/support/sqlite-only.ts']),
    ...(process.env.TEST_RECORD_SQL ? ['./test/support/record-sql.ts'] : []),
  ],
};

/** Set by `npm test`. For a few files these cost more than they save. */
const forWholeSuite = {
  // More than there are cores, since a test often waits for one of the bot's timers. VITEST_MAX_WORKERS overrides it.
  maxWorkers: Math.min(availableParallelism() + 2, 8),
  globalSetup: './test/support/bundle-setup.ts',
};

function hasPostgres() {
  if (process.env.TEST_POSTGRES_URL || postgresPrograms()) return true;
  const lack = 'PostgreSQL was not found. Install its server, or set TEST_POSTGRES_URL.';
  if (process.env.CI) throw new Error(lack);
  console.warn(`${lack} The tests on PostgreSQL are left out.`);
  return false;
}

const sourceOf = (entry) => fileURLToPath(new URL(`src/${entry}.ts`, import.meta.url));

export default defineConfig({
  // Skills import the package by its name, and must get the source that is under test, not the last build.
  resolve: { alias: { 'portner/internal': sourceOf('internal'), portner: sourceOf('index') } },
  test: {
    projects: (hasPostgres() ? [sqlite, postgres] : [sqlite]).map((test) => ({ extends: true, test })),
    reporters: process.env.CI ? ['default', './test/support/no-skips.ts'] : ['default'],
    // The bot keeps no state outside an app, and loading it anew for each file costs seconds.
    isolate: false,
    ...(process.env.TEST_WHOLE_SUITE && forWholeSuite),
    // Generous, because these bound hangs and measure nothing.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    // A zone that no test uses, so that a leak of the host's zone shows.
    env: { TZ: 'Pacific/Chatham' },
  },
});
