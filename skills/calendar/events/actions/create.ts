import { type Context, defineAction, field, inBoth, Problem, plain, splitTitle, timeContextOf, z } from 'portner';
import { describeRepeat } from '../../recurrence/index.js';
import { warnIfUnannounced } from '../../sign-ups/notices.js';
import { eventCard } from '../../views/card.js';
import { labelOf, lines, named } from '../../views/wording.js';
import { type Details, detailFields, LONGEST_TITLE, MOST_SEATS, takeDetails, unfenced } from '../details.js';
import { type Entry, entriesOf, entryOf } from '../entry.js';
import { OCCURRENCES_CHECKED, overlapWarning } from '../overlaps.js';
import { newEvent, saveEvents } from '../save.js';
import { askedTime, refusePast, scheduleOf, whenField } from '../when.js';

const input = z.object({
  // A typed command brings everything in the title.
  title: field.text({ label: { en: 'title and time', nb: 'tittel og tid' }, max: 2000, about: 'Without the time' }),
  when: whenField.optional(),
  ...detailFields,
});

const EXAMPLE = { en: '`create event Dinner tomorrow at 6pm`', nb: '`lag arrangement Middag i morgen kl 18`' };
const PLEASE = /[\s,](?:please|pls|thanks|takk)[.!]?$/i;

function readEvent({ title: typed, when, ...given }: z.output<typeof input>, ctx: Context) {
  const { rest, details } = takeDetails((when ?? typed).replace(PLEASE, ''));
  const { title, phrase } = when ? { title: unfenced(typed), phrase: rest } : splitTitle(rest, timeContextOf(ctx));
  if (!title) {
    throw new Problem({ en: `What is it called? Try ${EXAMPLE.en}.`, nb: `Hva heter det? Prøv ${EXAMPLE.nb}.` });
  }
  if (!phrase) {
    throw new Problem({
      en: `I found no time in that. When is it? Try ${EXAMPLE.en}.`,
      nb: `Jeg fant ikke noe tidspunkt. Når er det? Prøv ${EXAMPLE.nb}.`,
    });
  }
  return { title: title.replace(/\s+/g, ' '), phrase, details: { ...details, ...given } };
}

function checkLimits(title: string, details: Details): void {
  if (title.length > LONGEST_TITLE) {
    throw new Problem({
      en: `The title is too long. Keep it to ${LONGEST_TITLE} characters, and put the rest after \`description:\`.`,
      nb: `Tittelen er for lang. Bruk høyst ${LONGEST_TITLE} tegn, og skriv resten etter \`beskrivelse:\`.`,
    });
  }
  if (z.object(detailFields).safeParse(details).success) return;
  throw new Problem({
    en: `An event takes 1 to ${MOST_SEATS} seats, a place of 200 characters and a description of 1500.`,
    nb: `Et arrangement kan ha 1 til ${MOST_SEATS} plasser, et sted på 200 tegn og en beskrivelse på 1500.`,
  });
}

function describe(entry: Entry) {
  const { event } = entry;
  return inBoth((language) => {
    const facts = [
      describeRepeat(event)?.[language],
      event.seats && { en: `seats: ${event.seats}`, nb: `plasser: ${event.seats}` }[language],
      event.needsApproval && { en: 'with approval', nb: 'med godkjenning' }[language],
      event.place && plain(event.place),
      event.description && plain(event.description),
    ];
    const verb = { en: 'Create the event', nb: 'Lag arrangementet' }[language];
    return [`${verb} ${named(entry)[language]}`, ...facts].filter(Boolean).join(' · ');
  });
}

export const create = defineAction({
  name: 'calendar.create',
  permission: 'create:event',
  effect: 'changes',
  summary: { en: 'Create an event or a series', nb: 'Lag et arrangement eller en serie' },
  example: { en: 'create event Dinner tomorrow at 6pm', nb: 'lag arrangement Middag i morgen kl 18' },
  phrases: {
    en: ['create event {title}', '(create|add|schedule) [an|a new|new] event [called] {title}', 'new event {title}'],
    nb: [
      'lag arrangement {title}',
      '(lag|opprett|legg til) [et|et nytt|nytt] (arrangement|event) {title}',
      '(lag|opprett|legg til) [en|en ny|ny] (avtale|hendelse) {title}',
      'nytt arrangement {title}',
    ],
  },
  tool: 'everyday',
  slash: { name: { en: 'create', nb: 'lag' } },
  input,
  plan(given, ctx) {
    const { title, phrase, details } = readEvent(given, ctx);
    checkLimits(title, details);
    const schedule = scheduleOf(askedTime(phrase, ctx, { title, input: { title, ...details } }));
    refusePast(schedule, ctx);
    const { place = null, description = null, seats = null, approval } = details;
    const event = { ...newEvent(ctx, title, schedule), place, description, seats, needsApproval: approval === 'on' };
    return entryOf(event, { start: event.start, end: event.end, allDay: event.allDay, originalStart: event.start });
  },
  describe,
  async run(entry, ctx) {
    const { event } = entry;
    await saveEvents(ctx, [event]);
    warnIfUnannounced(ctx, event);
    const warning = await overlapWarning(ctx, await entriesOf(event, event.start, Infinity, OCCURRENCES_CHECKED));
    return {
      ...(await eventCard(ctx.db, entry)),
      text: lines(ctx.say({ en: 'Added to the calendar.', nb: 'Lagt i kalenderen.' }), warning),
      forModel: lines(`Created: ${labelOf(entry, ctx.zone, 'en')}`, describeRepeat(event)?.en, warning),
    };
  },
});
