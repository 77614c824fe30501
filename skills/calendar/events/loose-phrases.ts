import { type Context, readDuration, readWhen } from 'portner';
import { eventsMeant, LONGEST_NAME } from './find.js';
import { searchName } from './store.js';

// "delete Dinner" is a command and "delete the last line" is talk. These tell the two apart.

type Slots = Readonly<Record<string, string>>;

const words = (...lines: string[]) => new Set(lines.join(' ').split(' '));

/** A name that starts with one of these points at something, rather than naming it. */
const POINTERS = words(
  'a an the this that these those it its them me my mine your our his her their all any some every everything',
  'what which how why who when where is was on in at to of for from with about up out off over back last next',
  'en et ei den det de dette denne disse dem meg deg oss min mitt mine din ditt dine vår vårt alt alle noe noen',
  'hva hvilken hvilke hvordan hvorfor hvem når hvor er på i til av fra med om opp ut siste neste',
);

const HOLDS_TO = /\s(to|til)\s/i;

function readsAsName(text: string): boolean {
  if (/^["“«].*["”»]$/.test(text)) return true;
  const name = text.replace(/^the (?=\p{Lu})/u, '');
  const parts = searchName(name).split(' ');
  if (/^\p{Lu}/u.test(name)) return parts.length <= 6 && !POINTERS.has(parts[0] ?? '');
  return parts.length <= 2 && !parts.some((part) => POINTERS.has(part));
}

async function fitOf(text: string, ctx: Context): Promise<'exact' | 'words' | undefined> {
  if (text.length > LONGEST_NAME) return undefined;
  const { found, fit } = await eventsMeant(text, ctx);
  if (!found.length || fit === 'guess') return undefined;
  const onlyPoints = searchName(text)
    .split(' ')
    .every((part) => POINTERS.has(part));
  return fit === 'words' && onlyPoints ? undefined : fit;
}

const phraseIf =
  (holds: (event: string, ctx: Context) => Promise<boolean>) => (say: string, given?: Record<string, unknown>) => ({
    say,
    with: given,
    when: ({ event = '' }: Slots, ctx: Context) => holds(event, ctx),
  });

/** A phrase that is a command only when it names an event of this calendar. */
export const ifKnown = phraseIf(async (event, ctx) => (await fitOf(event, ctx)) !== undefined);

/** Only by its whole title: for wording whose fixed words could be part of a title. */
export const ifExact = phraseIf(async (event, ctx) => (await fitOf(event, ctx)) === 'exact');

/** For `{event} to {title}`. A part of the old title will do where there is only one "to" to part them at. */
export const ifRenamed = (say: string) => ({
  say,
  async when({ event = '', title = '' }: Slots, ctx: Context) {
    const fit = await fitOf(event, ctx);
    return fit === 'exact' || (fit === 'words' && !HOLDS_TO.test(title));
  },
});

/** Also when it gives a plain name that is unknown, so that the answer can say so. */
export const ifNamed = phraseIf(async (event, ctx) => readsAsName(event) || (await fitOf(event, ctx)) !== undefined);

/** For `{event} by {when}`, where `when` is a length. */
export const ifPostponed = (say: string) => ({
  say,
  with: { later: true },
  when: async ({ event = '', when = '' }: Slots, ctx: Context) => !!readDuration(when) && !!(await fitOf(event, ctx)),
});

/** For `{event} to {when}`, which can be parted at any "to": "move Trip to Oslo to friday". */
export const ifNamedWithTime = (say: string) => ({
  say,
  async when({ event = '', when = '' }: Slots, ctx: Context) {
    const fit = await fitOf(event, ctx);
    if (!fit && !readsAsName(event)) return false;
    const reading = readWhen(when, ctx);
    if (reading.ok || reading.candidates.length) return true;
    const partsLater = HOLDS_TO.test(when);
    return fit === 'exact' || (!partsLater && (fit !== undefined || reading.understood));
  },
});
