import { type Button, type Card, type Language, LOCALES, mention, type Reply, type Words } from 'portner';
import { bold, mentions, periodText, someOf } from '../views/wording.js';
import type { Poll } from './schema.js';
import { bestOf, type Option } from './store.js';

/** Keeps ten full slots within Discord's 6,000 characters a message. */
const NAMES_SHOWN = 15;

export const trackOf = ({ id }: Poll): string => `poll:${id}`;

export function labelOf({ number, start, allDay, zone }: Option, language: Language): string {
  const date = { timeZone: zone, weekday: 'short', day: 'numeric', month: 'short' } as const;
  const time = allDay ? {} : ({ hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const);
  return `${number}. ${new Date(start).toLocaleString(LOCALES[language], { ...date, ...time })}`;
}

function cardOf(
  { title, language, createdBy }: Poll,
  options: readonly Option[],
  status: Words,
  starred?: Option,
): Card {
  const by = createdBy ? ` · ${mention(createdBy)}` : '';
  return {
    title: { en: 'Time poll', nb: 'Avstemning om tid' }[language],
    text: `${bold(title)}${by}\n${status[language]}`,
    fields: options.map((option) => {
      const { number, people } = option;
      const count = { en: `suits ${people.length}`, nb: `passer for ${people.length}` }[language];
      return {
        name: `${number} · ${count}${number === starred?.number ? ' ⭐' : ''}`,
        value: `${periodText(option, language)}\n${someOf(mentions(people), NAMES_SHOWN, language)}`.trim(),
      };
    }),
  };
}

export function openCard(poll: Poll, options: readonly Option[], now: number): Reply {
  const { id, language } = poll;
  const status = {
    en: 'Tick every time that suits you. Press again to take it back.',
    nb: 'Kryss av for alle tidene som passer. Trykk igjen for å angre.',
  };
  const zones = [...new Set(options.flatMap(({ allDay, zone }) => (allDay ? [] : zone)))].join(', ');
  const footer =
    zones && { en: `The buttons show the time in ${zones}.`, nb: `Knappene viser tiden i ${zones}.` }[language];
  const buttons: Button[] = [
    ...options.map((option) => ({
      label: labelOf(option, language),
      action: 'calendar.tick',
      input: { poll: id, slot: option.number },
    })),
    {
      label: { en: 'Close poll', nb: 'Avslutt' }[language],
      style: 'primary',
      action: 'calendar.settle',
      input: { poll: id },
    },
  ];
  const card = { ...cardOf(poll, options, status, bestOf(options, now)), footer: footer || undefined };
  return { cards: [card], buttons, track: trackOf(poll) };
}

/** Closed on the `chosen` option, or cancelled. */
export function endedCard(poll: Poll, options: readonly Option[], chosen?: Option): Reply {
  const status = chosen
    ? {
        en: `Closed. Time ${chosen.number} is in the calendar.`,
        nb: `Avsluttet. Tid ${chosen.number} står i kalenderen.`,
      }
    : { en: 'Cancelled.', nb: 'Avlyst.' };
  return { cards: [cardOf(poll, options, status, chosen)], buttons: [] };
}
