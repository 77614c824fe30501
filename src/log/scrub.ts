import { unescape as decodePercents } from 'node:querystring';
import { type Config, SETTINGS } from '../config/settings.js';

export type Scrub = (text: string) => string;

const HIDDEN = '[hidden]';
// Local model servers are given stand-in keys such as "x" or "ollama", which would blot out ordinary words.
const SHORTEST_SECRET = 7;
const URL_PASSWORD = /(:\/\/[^\s:/@"]*:)([^\s/"]+)@/g;
const QUERY_PASSWORD = /[?&]password=([^&]+)/g;

/** Drizzle ends a failed query's message with its parameters, which are people's own words. */
export const withoutQueryParameters = (text: string) => text.replace(/\nparams: .*/s, '');

/** Makes a function that takes the configured secrets, passwords in addresses and query parameters out of a text. */
export function createScrubber(config: Partial<Config>): Scrub {
  const hide = createSecretHider(config);
  return (text) => hide(withoutQueryParameters(text));
}

/** The same for a text that is no error's, and so must not be cut. */
export function createSecretHider(config: Partial<Config>): Scrub {
  const forms = secretsIn(config)
    .flatMap((secret) => [secret, decodePercents(secret), encodeURIComponent(secret)])
    .flatMap((secret) => [secret, JSON.stringify(secret).slice(1, -1)])
    .filter((secret) => secret.length >= SHORTEST_SECRET);
  const longestFirst = [...new Set(forms)].sort((a, b) => b.length - a.length);
  return (text) =>
    longestFirst.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text).replace(URL_PASSWORD, `$1${HIDDEN}@`);
}

function secretsIn(config: Partial<Config>): string[] {
  return Object.entries(config).flatMap(([name, value]) => {
    if (typeof value !== 'string') return [];
    if (SETTINGS[name]?.secret) return [value];
    return [...value.matchAll(URL_PASSWORD), ...value.matchAll(QUERY_PASSWORD)].map((match) => match.at(-1) ?? '');
  });
}
