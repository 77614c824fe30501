import { z } from 'zod';
import { ROLES } from '../access/roles.js';
import type { Language } from '../language.js';

// Each schema reads a setting's text. Its error message finishes the sentence "NAME must be …".

export const text = z.string();

/** A key or token, which travels in an HTTP header. */
export const credential = text.regex(/^[!-~]+$/, 'one word of plain ASCII, with no spaces: copy it again');

export const botToken = text.transform((token) => token.replace(/^Bot\s+/i, '')).pipe(credential);

export function wholeNumber(least: number, most = 1_000_000_000) {
  const expected = `a whole number from ${least} to ${most}`;
  return text.regex(/^\d+$/, expected).transform(Number).pipe(z.number().min(least, expected).max(most, expected));
}

export const onOrOff = z.stringbool({ error: 'on or off' });

export function oneOf<const Choice extends string>(...choices: Choice[]) {
  return text.toLowerCase().pipe(z.enum(choices, `one of ${choices.join(', ')}`));
}

export function listOf<Item>(item: z.ZodType<Item, string>) {
  return text.transform((list) => [...new Set(list.split(/[\s,;]+/).filter(Boolean))]).pipe(z.array(item));
}

const ROLE_AND_MODEL = 'a list of role=model, such as contributor=medium,admin=large';

export const modelByRole = text
  .transform((list) => list.split(',').map((pair) => pair.split('=').map((part) => part.trim())))
  .pipe(
    z.array(z.tuple([z.enum(ROLES, ROLE_AND_MODEL), z.string(ROLE_AND_MODEL).min(1, ROLE_AND_MODEL)], ROLE_AND_MODEL)),
  )
  .transform((pairs) => new Map(pairs));

export const discordId = text
  .transform((id) => id.replace(/^<[@#][!&]?(\d+)>$/, '$1'))
  .pipe(text.regex(/^\d{1,20}$/, 'digits only: switch on Developer Mode in Discord, right-click and choose Copy ID'));

export const webAddress = text
  .refine((url) => /^https?:\/\//i.test(url) && URL.canParse(url), 'an address that starts with http:// or https://')
  .transform((url) => url.replace(/\/+$/, ''));

export const hostName = text
  .transform((host) => host.replace(/^\[(.*)\]$/, '$1'))
  .pipe(z.union([z.ipv4(), z.ipv6(), z.hostname()], 'an address with no port, such as 127.0.0.1 or 0.0.0.0'));

export const isPostgresUrl = (location: string) => /^postgres(ql)?:\/\//.test(location);

export const databaseLocation = text
  .transform((location) => location.replace(/^(file|sqlite):(\/\/)?/, ''))
  .refine(
    (location) => isPostgresUrl(location) || (location !== '' && !location.includes('://')),
    'a file path, or an address that starts with postgres://',
  );

function spellZone(zone: string): string | undefined {
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions().timeZone;
    // Intl swaps some current names for retired ones (Asia/Kolkata becomes Asia/Calcutta), so take only its casing.
    return known.toLowerCase() === zone.toLowerCase() ? known : zone;
  } catch {
    return undefined;
  }
}

export const timeZone = text.transform(spellZone).pipe(z.string('a time zone name, such as Europe/Oslo'));

export const language = text
  .regex(/^((en|nb|no)([-_][a-z]{2})?|english|norsk|norwegian)$/i, 'en (English) or nb (Norwegian)')
  .transform((name): Language => (/^e/i.test(name) ? 'en' : 'nb'));
