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

export function decimal(least: number, most: number) {
  const expected = `a number from ${least} to ${most}, such as 0.7`;
  return text
    .regex(/^\d*[.,]?\d+$/, expected)
    .transform((number) => Number(number.replace(',', '.')))
    .pipe(z.number().min(least, expected).max(most, expected));
}

/** From the least reasoning to the most. */
export const EFFORTS = ['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max'] as const;

export const onOrOff = z.stringbool({ error: 'on or off' });

export function oneOf<const Choice extends string>(...choices: Choice[]) {
  return text.toLowerCase().pipe(z.enum(choices, `one of ${choices.join(', ')}`));
}

export function listOf<Item>(item: z.ZodType<Item, string>) {
  return text.transform((list) => [...new Set(list.split(/[\s,;"'[\]]+/).filter(Boolean))]).pipe(z.array(item));
}

const ROLE_AND_MODEL = 'a list of role=model, such as contributor=medium,admin=large';

export const modelByRole = text
  .transform((list) => list.split(',').filter((pair) => pair.trim()))
  .transform((pairs) => pairs.map((pair) => pair.split('=').map((part, at) => (at ? part : part.toLowerCase()).trim())))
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

/** Providers' examples show the whole address of a request, and the client adds its last part itself. */
export const modelServer = webAddress.transform((url) =>
  url.replace(/\/(chat\/completions|responses|images\/generations)$/, ''),
);

const HOST_NAME = 'an address with no port, such as 127.0.0.1 or 0.0.0.0';

export const hostName = text
  .regex(/\D/, HOST_NAME)
  .transform((host) => host.replace(/^\[(.*)\]$/, '$1'))
  .pipe(z.union([z.ipv4(), z.ipv6(), z.hostname()], HOST_NAME));

export const isPostgresUrl = (location: string) => /^postgres(ql)?:\/\//.test(location);

/** Taken for a file's name, each of these would start the bot on a new, empty database. */
const NOT_A_FILE = /^$|:\/\/|^postgres(ql)?:|^:memory:$|^\$|\$\{|^%\w+%|(^|[\s;])(host|server|dbname|password)=/i;
/** Such a password ends the host's part early, and a piece of it would be taken for a host or a database. */
const RAW_PASSWORD = /#|^\w+:\/\/([^/?@:[]*:\d*[^\d/?@,][^/?@]*[/?]|[^/?]*\/[^?]*@)/;

export const databaseLocation = text
  .transform((location) => location.replace(/^(file|sqlite):(\/\/)?/, ''))
  .refine(
    (location) => isPostgresUrl(location) || !NOT_A_FILE.test(location),
    'a file path, or an address that starts with postgres://',
  )
  .refine(
    (location) => !isPostgresUrl(location) || !RAW_PASSWORD.test(location),
    'an address whose password is percent-encoded: write / as %2F, ? as %3F and # as %23',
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
