import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { App } from '../app.js';
import { type Config, isPostgresUrl, loadConfig, settingWarnings } from '../config.js';
import { createLog, createScrubber, type Log } from '../log.js';
import { scrubLastWordsWith } from './exit.js';

export interface Setup {
  config: Config;
  log: Log;
}

export const surroundings = () => ({ env: process.env, cwd: process.cwd() });

/** The settings and the log, as every command begins. */
export function readSetup(): Setup {
  const config = loadConfig(surroundings());
  scrubLastWordsWith(createScrubber(config));
  const log = createLog(config);
  for (const warning of settingWarnings(surroundings(), config)) log.warn(warning);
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

/** For a command that must leave no trace: where there is no database yet, it gets one that is thrown away. */
export async function withoutCreatingDatabase<T>(
  { config, log }: Setup,
  work: (setup: Setup) => Promise<T>,
): Promise<T> {
  if (isPostgresUrl(config.DATABASE_URL) || existsSync(config.DATABASE_URL)) return work({ config, log });
  const folder = mkdtempSync(join(tmpdir(), 'portner-'));
  try {
    return await work({ config: { ...config, DATABASE_URL: join(folder, 'scratch.db') }, log });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
