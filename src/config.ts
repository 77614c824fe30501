import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { conflictsIn } from './config/cross-checks.js';
import { parseEnv, readEnvText } from './config/env-file.js';
import { withHome } from './config/home.js';
import { isPostgresUrl } from './config/kinds.js';
import { isSetting, meantInEnvironment, meantInFile, misspellingsAmong } from './config/misspellings.js';
import { type Config, SETTINGS, type Setting } from './config/settings.js';
import { SetupError } from './setup-error.js';

export { type Config, isPostgresUrl };

type Variables = Readonly<Record<string, string | undefined>>;

export interface Surroundings {
  env: Variables;
  /** Where .env is looked for, and what relative paths start from. */
  cwd: string;
}

/**
 * Reads the settings from the environment, then .env. Throws a SetupError that lists every wrong one.
 * @param replaceable Settings that count as unset when they are wrong, since the caller is about to replace them.
 */
export function loadConfig({ env, cwd }: Surroundings, replaceable: readonly string[] = []): Config {
  const sources = [env, variablesInFile(cwd)];
  const values: Record<string, unknown> = {};
  const faults: string[] = [];
  for (const [name, setting] of Object.entries(SETTINGS)) {
    const given = lookUp(name, setting, sources);
    const text = given?.text ?? (typeof setting.default === 'object' ? setting.default.find() : setting.default);
    if (text === undefined) continue;
    const { data, error } = setting.schema.safeParse(text);
    if (!error) values[name] = setting.path ? locate(String(data), cwd) : data;
    else if (!replaceable.includes(name))
      faults.push(`${given?.name ?? name} must be ${error.issues[0]?.message}.${quote(given?.typed ?? text, setting)}`);
  }
  const config = { ...values, timeZoneIsSet: !!lookUp('TIMEZONE', {}, sources) } as Config;
  if (faults.length === 0) faults.push(...conflictsIn(config));
  if (faults.length > 0) throw new SetupError(faults.join('\n'));
  return config;
}

/** Files and names that were probably meant as settings, and are not read. */
export function settingWarnings({ env, cwd }: Surroundings): string[] {
  const savedByNotepad = !existsSync(join(cwd, '.env')) && existsSync(join(cwd, '.env.txt'));
  return [
    ...(savedByNotepad ? ['.env.txt is not read. Rename it to .env.'] : []),
    ...misspellingsAmong(Object.keys(variablesInFile(cwd)), meantInFile),
    ...misspellingsAmong(Object.keys(env), meantInEnvironment),
  ];
}

/** Lines of .env that have no effect. That may be on purpose, so a start does not mention them. */
export function idleLines({ env, cwd }: Surroundings): string[] {
  const file = variablesInFile(cwd);
  const strangers = Object.keys(file).filter((name) => !isSetting(name) && !meantInFile(name));
  const overridden = Object.entries(SETTINGS).flatMap(([name, setting]) => {
    const [winner, loser] = [env, file].map((source) => lookUp(name, setting, [source]));
    return winner && loser && winner.text !== loser.text
      ? `${winner.name} in the environment wins over ${loser.name} in .env, which differs. Remove one of them.`
      : [];
  });
  const ignored = `Not settings of Portner's, and so ignored in .env: ${strangers.join(', ')}.`;
  return [...overridden, ...(strangers.length ? [ignored] : [])];
}

const variablesInFile = (cwd: string) => parseEnv(readEnvText(join(cwd, '.env')));

function lookUp(name: string, { aliases = {} }: Pick<Setting, 'aliases'>, sources: Variables[]) {
  for (const source of sources) {
    for (const candidate of [name, ...Object.keys(aliases)]) {
      const text = source[candidate]?.trim();
      if (text) return { name: candidate, typed: text, text: aliases[candidate]?.(text) ?? text };
    }
  }
  return undefined;
}

function quote(text: string, { secret }: Setting): string {
  // A key can be pasted on the wrong line. Discord's ids are as long, but have no letters.
  const mayHoldSecret = secret || text.length > 50 || /:.*@|password=|(?=\d*[a-z])[\w-]{21}/i.test(text);
  return mayHoldSecret ? '' : ` It is ${JSON.stringify(text)}.`;
}

const locate = (path: string, cwd: string) => (isPostgresUrl(path) ? path : resolve(cwd, withHome(path)));
