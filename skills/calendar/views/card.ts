import {
  type Button,
  type Card,
  clip,
  excerpt,
  type Language,
  mention,
  plain,
  type Reply,
  timestamp,
  type Words,
  type Workspace,
} from 'portner';
import type { Db } from 'portner/internal';
import { LONGEST_PLACE, LONGEST_TITLE } from '../events/details.js';
import { type Entry, keyOf, referenceTo } from '../events/entry.js';
import { describeRepeat } from '../recurrence/index.js';
import type { CalendarEvent, Signup, Status } from '../schema.js';
import { signupsOf, withStatus } from '../sign-ups/roster.js';
import { mentions, someOf, whenOf } from './wording.js';

export const STATUS_NAMES: Record<Status, Words> = {
  going: { en: 'Going', nb: 'Kommer' },
  waiting: { en: 'Waiting list', nb: 'Venteliste' },
  pending: { en: 'Awaiting approval', nb: 'Venter på godkjenning' },
  maybe: { en: 'Maybe', nb: 'Kanskje' },
  no: { en: "Can't", nb: 'Kan ikke' },
};

// Together these keep the fullest card within Discord's 1,024 characters a field and 6,000 a message.
const NAMES_SHOWN: Record<Status, number> = { going: 40, waiting: 15, pending: 10, maybe: 10, no: 10 };
const DUTIES_SHOWN = 8;
const DESCRIPTION_SHOWN = 2000;

type Field = NonNullable<Card['fields']>[number];

function peopleFields({ event }: Entry, all: readonly Signup[], language: Language): Field[] {
  return (Object.keys(STATUS_NAMES) as Status[]).flatMap((status) => {
    const people = withStatus(all, status);
    if (!people.length && status !== 'going') return [];
    const count = status === 'going' && event.seats ? `${people.length}/${event.seats}` : people.length;
    const value = someOf(mentions(people), NAMES_SHOWN[status], language) || '–';
    return [{ name: `${STATUS_NAMES[status][language]} (${count})`, value, inline: true }];
  });
}

function cardOf(entry: Entry, all: readonly Signup[], language: Language): Card {
  const { event, title, place, description } = entry;
  const fact = (name: Words, value?: string | null): Field[] => (value ? [{ name: name[language], value }] : []);
  const countdown = entry.allDay ? '' : ` (${timestamp(entry.start, 'R')})`;
  const duties = all.flatMap(({ userId, duty }) => (duty ? [`${mention(userId)}: ${excerpt(duty, 60)}`] : []));
  const approval = { en: 'The organiser approves sign-ups.', nb: 'Arrangøren godkjenner påmeldinger.' };
  return {
    title: excerpt(title, LONGEST_TITLE),
    text: description && clip(plain(description, { multiline: true, mentions: true }), DESCRIPTION_SHOWN),
    fields: [
      ...fact({ en: 'When', nb: 'Når' }, whenOf(entry, language) + countdown),
      ...fact({ en: 'Repeats', nb: 'Gjentas' }, clip(describeRepeat(event)?.[language] ?? '', 200)),
      ...fact({ en: 'Where', nb: 'Hvor' }, place && excerpt(place, LONGEST_PLACE)),
      ...fact({ en: 'Organiser', nb: 'Arrangør' }, event.createdBy && mention(event.createdBy)),
      ...peopleFields(entry, all, language),
      ...fact({ en: 'Duties', nb: 'Oppgaver' }, someOf(duties, DUTIES_SHOWN, language, '\n')),
    ],
    footer: event.needsApproval ? approval[language] : undefined,
  };
}

function buttonsOf(entry: Entry, language: Language): Button[] {
  const event = referenceTo(entry);
  return [
    { label: STATUS_NAMES.going[language], style: 'success', action: 'calendar.rsvp', input: { event, answer: 'yes' } },
    { label: STATUS_NAMES.maybe[language], action: 'calendar.rsvp', input: { event, answer: 'maybe' } },
    { label: STATUS_NAMES.no[language], action: 'calendar.withdraw', input: { event } },
    { label: { en: 'Who?', nb: 'Hvem?' }[language], action: 'calendar.signups', input: { event } },
    { label: '.ics', action: 'calendar.download', input: { event: entry.event.id } },
  ];
}

/** A card's `track` key is this, its event's id, a colon and its occurrence's key. */
export const cardsIn = (spaceId: string): string => `event:${spaceId}:`;

const trackOf = (entry: Entry) => `${cardsIn(entry.event.spaceId)}${entry.event.id}:${keyOf(entry)}`;

/** The card of one occurrence, which is kept up to date once it is sent. */
export async function eventCard(db: Db, entry: Entry, language = entry.event.language): Promise<Reply> {
  return {
    cards: [cardOf(entry, await signupsOf(db, entry), language)],
    buttons: buttonsOf(entry, language),
    track: trackOf(entry),
  };
}

/** Brings the cards of one occurrence up to date, and gives the new card. */
export async function refreshCard(ctx: Workspace, entry: Entry, news?: Words): Promise<Reply> {
  const card = { ...(await eventCard(ctx.db, entry)), text: news?.[entry.event.language] };
  await ctx.refresh(trackOf(entry), card);
  return card;
}

/** What takes the place of a card whose event or occurrence is off. */
export function cancelledCard({ title, language }: CalendarEvent): Reply {
  const text = { en: 'This has been cancelled.', nb: 'Dette er avlyst.' }[language];
  return { cards: [{ title: `~~${excerpt(title, LONGEST_TITLE)}~~`, text }] };
}
