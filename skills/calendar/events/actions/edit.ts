import { type Context, defineAction, field, inBoth, Problem, plain, type Words, z } from 'portner';
import { reminderLeads } from '../../reminders/settings.js';
import type { CalendarEvent } from '../../schema.js';
import { warnIfUnannounced } from '../../sign-ups/notices.js';
import { Roster } from '../../sign-ups/roster.js';
import { fillSeats } from '../../sign-ups/seats.js';
import { lines, whenOf } from '../../views/wording.js';
import { requireOrganiser } from '../authority.js';
import { detailFields, LONGEST_TITLE, MOST_SEATS, unfenced } from '../details.js';
import { type Entry, entryAt, keyOf } from '../entry.js';
import { eventField, type Found, findEvent, nameOf } from '../find.js';
import { ifExact, ifKnown, ifNamed, ifRenamed } from '../loose-phrases.js';
import { overlapWarning } from '../overlaps.js';
import { withOverride } from '../reschedule.js';
import { saveEvents } from '../save.js';
import { askedEnd, withLength } from '../when.js';

const input = z.object({
  event: eventField,
  title: field.text({ label: { en: 'title', nb: 'tittel' }, max: LONGEST_TITLE }).optional(),
  ...detailFields,
  extra: field.number({ label: { en: 'extra seats', nb: 'ekstra plasser' }, max: MOST_SEATS }).optional(),
  end: field.text({ label: { en: 'end', nb: 'slutt' }, about: 'A time, a last day or a length' }).optional(),
  reminders: field.text({ label: reminderLeads.label, about: '"1 day, 2 hours" or "off"' }).optional(),
  remove: field
    .choice({
      label: { en: 'remove', nb: 'fjern' },
      choices: {
        place: { en: ['place', 'location'], nb: ['sted', 'stedet'] },
        description: { en: ['description'], nb: ['beskrivelse', 'beskrivelsen'] },
        seats: { en: ['seat limit', 'limit'], nb: ['plassgrense', 'plassgrensen'] },
      },
    })
    .optional(),
});

type Given = z.output<typeof input>;

const defined = <T extends object>(values: T): Partial<T> =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;

function seatsOf({ seats, extra, remove }: Given, event: CalendarEvent): number | null | undefined {
  if (remove === 'seats') return null;
  if (!extra) return seats;
  const before = seats ?? event.seats;
  if (before) return Math.min(MOST_SEATS, before + extra);
  throw new Problem({ en: 'It has no seat limit: there is room for all.', nb: 'Det er allerede plass til alle.' });
}

function remindersOf({ reminders }: Given): readonly number[] | undefined {
  const leads = reminders && reminderLeads.read(reminders);
  if (!reminders || leads) return leads || undefined;
  const { en, nb } = reminderLeads.help;
  throw new Problem({ en: `I can't use those reminders. ${en}`, nb: `De påminnelsene kan jeg ikke bruke. ${nb}` });
}

/** Texts and the end change for one date of a series when it is named. The rest always holds for all of it. */
function edited(found: Found, given: Given, ctx: Context): CalendarEvent {
  const text = (name: 'title' | 'place' | 'description') =>
    given.remove === name ? '' : given[name] && unfenced(given[name]);
  const texts = defined({ title: text('title'), place: text('place'), description: text('description') });
  const end = given.end ? askedEnd(given.end, found, ctx) : undefined;
  const whole = defined({
    seats: seatsOf(given, found.event),
    needsApproval: given.approval && given.approval === 'on',
    reminders: remindersOf(given),
  });
  const own = { ...texts, ...defined({ end }) };
  if (!Object.keys({ ...own, ...whole }).length) {
    throw new Problem({
      en: 'Say what to change, such as `set place of Dinner to the club house`.',
      nb: 'Si hva som skal endres, som `sett sted for Middag til klubbhuset`.',
    });
  }
  if (found.isSingledOut && Object.keys(own).length) return { ...withOverride(found, own), ...whole };
  return { ...found.event, ...texts, ...whole, ...(end && { end: withLength(found.event, { ...found, end }) }) };
}

const ON = { en: 'on', nb: 'på' };
const OFF = { en: 'off', nb: 'av' };

function changesOf(before: Entry, after: Entry): Words {
  return inBoth((language) => {
    const facts = (entry: Entry): [Words, string][] => [
      [{ en: 'title', nb: 'tittel' }, plain(entry.title)],
      [{ en: 'time', nb: 'tid' }, whenOf(entry, language)],
      [{ en: 'place', nb: 'sted' }, plain(entry.place ?? '')],
      [{ en: 'description', nb: 'beskrivelse' }, plain(entry.description ?? '')],
      [{ en: 'seats', nb: 'plasser' }, String(entry.event.seats ?? { en: 'no limit', nb: 'ubegrenset' }[language])],
      [{ en: 'approval', nb: 'godkjenning' }, (entry.event.needsApproval ? ON : OFF)[language]],
      [reminderLeads.label, entry.event.reminders.length ? reminderLeads.show(entry.event.reminders) : OFF[language]],
    ];
    const old = facts(before);
    const changed = facts(after).filter(([, value], index) => value !== old[index]?.[1]);
    return changed.map(([name, value]) => `${name[language]}: ${value || '–'}`).join(' · ');
  });
}

export const edit = defineAction({
  name: 'calendar.edit',
  permission: 'create:event',
  effect: 'changes',
  summary: {
    en: "Change an event's title, place, description, end, seats, approval or reminders",
    nb: 'Endre tittel, sted, beskrivelse, slutt, plasser, godkjenning eller påminnelser',
  },
  example: { en: 'set the place of Dinner to the clubhouse', nb: 'sett sted for Middag til klubbhuset' },
  phrases: {
    en: [
      ifNamed('(set|change) [the] (place|location) (of|for) {event} to {place}'),
      ifNamed('(set|change) [the] description (of|for) {event} to {description}'),
      ifNamed('(set|change) [the] end (of|for) {event} to {end}'),
      ifNamed('(set|change) [the] seats (of|for) {event} to {seats}'),
      ifNamed('(set|change) [the] reminders (of|for) {event} to {reminders}'),
      ifNamed('add {extra} [more] (seat|seats) (to|for) {event}'),
      ifKnown('add (a|another) seat (to|for) {event}', { extra: 1 }),
      ifExact('(edit|change) [event] {event}'),
      ifExact('(set|change|edit) {event} (place|location) [to] {place}'),
      ifExact('(set|change|edit) {event} description [to] {description}'),
      ifExact('(set|change|edit) {event} seats [to] {seats}'),
      ifNamed('remove [the] {remove} (of|for|from) {event}'),
      ifKnown('require approval for {event}', { approval: 'on' }),
      'turn approval {approval} for {event}',
      ifRenamed('rename [event] {event} to {title}'),
    ],
    nb: [
      ifNamed('(sett|endre) (sted|stedet) (for|på) {event} til {place}'),
      ifNamed('(sett|endre) (beskrivelse|beskrivelsen) (for|på|av) {event} til {description}'),
      ifNamed('(sett|endre) (slutt|slutten) (for|på) {event} til {end}'),
      ifNamed('(sett|endre) [antall] plasser (for|på) {event} til {seats}'),
      ifNamed('(sett|endre) (påminnelser|påminnelsene) (for|på) {event} til {reminders}'),
      ifNamed('legg til {extra} (plass|plasser) (på|til) {event}'),
      ifKnown('legg til (en|én) plass (på|til) {event}', { extra: 1 }),
      ifExact('(endre|rediger) [arrangement|arrangementet] {event}'),
      ifExact('(sett|endre) {event} sted [til] {place}'),
      ifExact('(sett|endre) {event} beskrivelse [til] {description}'),
      ifExact('(sett|endre) {event} plasser [til] {seats}'),
      ifNamed('fjern {remove} (for|fra|på) {event}'),
      ifKnown('krev godkjenning for {event}', { approval: 'on' }),
      'slå {approval} godkjenning for {event}',
      ifRenamed('(døp om|omdøp|endre navn på) {event} til {title}'),
    ],
  },
  slash: { name: { en: 'edit', nb: 'endre' } },
  input,
  async plan(given, ctx) {
    const before = await findEvent(given.event, ctx, { exactly: true });
    const after = (await entryAt(edited(before, given, ctx), keyOf(before))) ?? before;
    const changes = changesOf(before, after);
    if (!changes.en) throw new Problem({ en: 'That is how it already is.', nb: 'Slik er det allerede.' });
    return { event: before.event, before, after, changes };
  },
  describe: ({ before, changes }) => ({
    en: `Change ${nameOf(before).en}\n${changes.en}`,
    nb: `Endre ${nameOf(before).nb}\n${changes.nb}`,
  }),
  pin: ({ event }) => event.id,
  check: ({ event }, ctx) => requireOrganiser(event, ctx),
  async run({ event: old, before, after, changes }, ctx) {
    const { event } = after;
    await saveEvents(ctx, [event]);
    if (event.reminders.length && String(event.reminders) !== String(old.reminders)) warnIfUnannounced(ctx, event);
    const hasMoreRoom = (event.seats ?? Infinity) > (old.seats ?? Infinity);
    if (hasMoreRoom || (old.needsApproval && !event.needsApproval)) await fillSeats(ctx, event);
    const going = (await Roster.of(ctx.db, after)).with('going').length;
    const overbooked = {
      en: `${going} are already going, and they keep their seats.`,
      nb: `${going} er allerede påmeldt, og de beholder plassene sine.`,
    };
    return {
      text: lines(
        ctx.say({ en: `Changed ${nameOf(before).en}.`, nb: `Endret ${nameOf(before).nb}.` }),
        ctx.say(changes),
        event.seats !== old.seats && going > (event.seats ?? Infinity) && ctx.say(overbooked),
        after.end > before.end && (await overlapWarning(ctx, [after])),
      ),
    };
  },
});
