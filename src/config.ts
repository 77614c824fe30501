import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { conflictsIn, misspellingsAmong } from './config/cross-checks.js';
import { parseEnv, readEnvText } from './config/env-file.js';
import { isPostgresUrl } from './config/kinds.js';
import { type Config, SETTINGS, type Setting } from './config/settings.js';
import { SetupError } from './setup-error.js';

export { type Config, isPostgresUrl };

type Variables = Readonly<Record<string, string | undefined>>;

export interface Surroundings {
  env: Variables;
  /** Where .env is looked for, and what relative paths start from. */
  cwd: string;
}

/** Reads the settings from the environment, then .env. Throws a SetupError that lists every wrong one. */
export function loadConfig({ env, cwd }: Surroundings): Config {
  const sources = [env, variablesInFile(cwd)];
  const values: Record<string, unknown> = {};
  const faults: string[] = [];
  for (const [name, setting] of Object.entries(SETTINGS)) {
    const given = lookUp(name, setting, sources);
    const text = given?.text ?? (typeof setting.default === 'object' ? setting.default.find() : setting.default);
    if (text === undefined) continue;
    const { data, error } = setting.schema.safeParse(text);
    if (error) faults.push(`${given?.name ?? name} must be ${error.issues[0]?.message}.${quote(text, setting)}`);
    else values[name] = setting.path ? locate(String(data), cwd) : data;
  }
  const config = values as Config;
  if (faults.length === 0) faults.push(...conflictsIn(config));
  if (faults.length > 0) throw new SetupError(faults.join('\n'));
  return config;
}

/** Files and names that were probably meant as settings, and are not read. */
export function settingWarnings({ env, cwd }: Surroundings): string[] {
  const savedByNotepad = !existsSync(join(cwd, '.env')) && existsSync(join(cwd, '.env.txt'));
  return [
    ...(savedByNotepad ? ['.env.txt is not read. Rename it to .env.'] : []),
    ...misspellingsAmong(Object.keys(variablesInFile(cwd)), 4),
    // The environment is full of other programs' names, so it takes a closer likeness.
    ...misspellingsAmong(Object.keys(env), 7),
  ];
}

const variablesInFile = (cwd: string) => parseEnv(readEnvText(join(cwd, '.env')));

function lookUp(name: string, { aliases = {} }: Setting, sources: Variables[]) {
  for (const source of sources) {
    for (const candidate of [name, ...Object.keys(aliases)]) {
      const text = source[candidate]?.trim();
      if (text) return { name: candidate, text: aliases[candidate]?.(text) ?? text };
    }
  }
  return undefined;
}

function quote(text: string, { secret }: Setting): string {
  const mayHoldSecret = secret || text.length > 50 || /:.*@/.test(text);
  return mayHoldSecret ? '' : ` It is ${JSON.stringify(text)}.`;
}

const locate = (path: string, cwd: string) => (isPostgresUrl(path) || path === ':memory:' ? path : resolve(cwd, path));
