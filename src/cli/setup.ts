import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { App } from '../app.js';
import { doubtsAbout } from '../config/cross-checks.js';
import { type Config, loadConfig, settingWarnings } from '../config.js';
import { createLog, createScrubber, type Log } from '../log.js';
import { scrubWith } from './exit.js';

export interface Setup {
  config: Config;
  log: Log;
}

export const surroundings = () => ({ env: process.env, cwd: process.cwd() });

/** The settings and the log, as every command begins. */
export function readSetup(): Setup {
  const config = loadConfig(surroundings());
  scrubWith(createScrubber(config));
  const log = createLog(config);
  for (const warning of [...settingWarnings(surroundings()), ...doubtsAbout(config)]) log.warn(warning);
  return { config, log };
}

/** Runs a command against the database and the skills, without joining Discord or serving HTTP. */
export async function withApp<T>(work: (app: App) => Promise<T>, setup: Setup = readSetup()): Promise<T> {
  const { startApp } = await import('../app.js');
  const app = await startApp({ ...setup, serve: false });
  try {
    return await work(app);
  } finally {
    await app.stop();
  }
}

/** Gives `work` an empty database, which is thrown away afterwards. */
export async function withScratchDatabase<T>({ config, log }: Setup, work: (setup: Setup) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'portner-'));
  try {
    return await work({ config: { ...config, DATABASE_URL: join(folder, 'scratch.db') }, log });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
