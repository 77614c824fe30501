import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type App, startApp } from '../app.js';
import type { Clock } from '../clock.js';
import { loadConfig } from '../config.js';
import { createLog } from '../log.js';

/** The bot in an empty folder, which reads neither the environment nor a .env. The skill comes through SKILLS_DIR. */
export async function startScratchApp(skill: string | URL, clock: Clock, zone: string): Promise<App> {
  const folder = resolve(skill instanceof URL ? fileURLToPath(skill) : skill);
  if (!existsSync(join(folder, '/.'))) throw new Error(`There is no folder ${folder}. Give the skill's folder.`);
  const cwd = await mkdtemp(join(tmpdir(), 'portner-'));
  let app: App | undefined;
  const stop = async () => {
    await app?.stop();
    await rm(cwd, { recursive: true, force: true });
  };
  try {
    await mkdir(join(cwd, 'skills'));
    await symlink(folder, join(cwd, 'skills', basename(folder)), 'junction');
    const loaded = loadConfig({ cwd, env: { SKILLS_DIR: 'skills', TIMEZONE: zone, LOG_LEVEL: 'warn' } });
    const config = { ...loaded, MESSAGES_PER_MINUTE: Number.MAX_SAFE_INTEGER };
    const log = createLog(config);
    const warnings: string[] = [];
    const warn = log.warn.bind(log);
    // A running bot only logs a skill that it skips, but a test must fail with the reason.
    log.warn = (...args: unknown[]) => {
      warnings.push(String(args[0]));
      Reflect.apply(warn, log, args);
    };
    app = await startApp({ config, log, clock, serve: false });
    const skipped = warnings.find((warning) => warning.startsWith('Skipped the skill'));
    if (skipped) throw new Error(skipped.replace(join(cwd, 'skills', basename(folder)), () => folder));
    return { ...app, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
