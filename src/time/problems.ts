import type { Temporal } from 'temporal-polyfill';
import type { Language, Words } from '../language.js';
import { withoutLinks } from '../text/markup.js';

const LOCALES = { en: 'en-GB', nb: 'nb-NO' } as const;
const LONGEST_QUOTE = 40;

/** Dates and times as a button or a question shows them, where Discord's timestamps do not work. */
export function shown(value: Temporal.PlainDate | Temporal.PlainDateTime, options: Intl.DateTimeFormatOptions): Words {
  const inLanguage = (language: Language) => value.toLocaleString(LOCALES[language], options);
  return { en: inLanguage('en'), nb: inLanguage('nb') };
}

/** The person's own words, with nothing left that Discord would format, link or ping. */
function quotable(text: string): string {
  const plain = [
    ...withoutLinks(text)
      .replace(/:\/\//g, ' ')
      .replace(/[^\p{L}\p{N}:./'+-]+/gu, ' ')
      .trim(),
  ];
  return plain.length > LONGEST_QUOTE ? `${plain.slice(0, LONGEST_QUOTE).join('')}…` : plain.join('');
}

const TRY = {
  en: 'Try something like "friday at 6pm" or "17 may".',
  nb: 'Prøv for eksempel «fredag kl. 18» eller «17. mai».',
};

export const problems = {
  noTime: { en: `I found no date or time. ${TRY.en}`, nb: `Jeg fant ingen dato eller tid. ${TRY.nb}` },
  notUnderstood: (text: string): Words => ({
    en: `I did not understand "${quotable(text)}" as part of the time. ${TRY.en} If it is part of a title, put the title in quotes.`,
    nb: `Jeg forsto ikke «${quotable(text)}» som del av tidspunktet. ${TRY.nb} Hører det til en tittel, setter du tittelen i anførselstegn.`,
  }),
  tooLong: (limit: number): Words => ({
    en: `A time can be at most ${limit} characters. ${TRY.en}`,
    nb: `Et tidspunkt kan ha høyst ${limit} tegn. ${TRY.nb}`,
  }),
  noSuchDate(inMonth: Temporal.PlainDate): Words {
    const name = shown(inMonth, { month: 'long', year: 'numeric' });
    return {
      en: `That date does not exist: ${name.en} has ${inMonth.daysInMonth} days. Which day do you mean?`,
      nb: `Den datoen finnes ikke: ${name.nb} har ${inMonth.daysInMonth} dager. Hvilken dag mener du?`,
    };
  },
  noSuchDay: (day: number): Words => ({
    en: `No month has a day ${day}. Which day do you mean?`,
    nb: `Ingen måned har en dag ${day}. Hvilken dag mener du?`,
  }),
  noSuchWeek: (week: number): Words => ({
    en: `That year has no week ${week}. Which week do you mean?`,
    nb: `Det året har ingen uke ${week}. Hvilken uke mener du?`,
  }),
  notInPeriod: {
    en: 'There is no such day in that period. Which date do you mean?',
    nb: 'Det finnes ingen slik dag i den perioden. Hvilken dato mener du?',
  },
  wrongWeekday(date: Temporal.PlainDate): Words {
    const [day, name] = [shown(date, { dateStyle: 'long' }), shown(date, { weekday: 'long' })];
    return {
      en: `${day.en} is a ${name.en}. Which day do you mean?`,
      nb: `${day.nb} er en ${name.nb}. Hvilken dag mener du?`,
    };
  },
  whichDay: {
    en: 'That could be more than one day. Which do you mean?',
    nb: 'Det kan være flere dager. Hvilken mener du?',
  },
  needsDay: {
    en: 'Which day? Add a weekday or a date, as in "friday next week" or "12 march".',
    nb: 'Hvilken dag? Legg til en ukedag eller dato, som i «fredag neste uke» eller «12. mars».',
  },
  whichHalf: { en: 'Do you mean in the morning or in the evening?', nb: 'Mener du om morgenen eller om kvelden?' },
  whichReading: {
    en: 'That can be read in more than one way. Which do you mean?',
    nb: 'Det kan leses på flere måter. Hva mener du?',
  },
  whatTime: {
    en: 'At what time? Add one, such as "at 6pm".',
    nb: 'Når på dagen? Legg til et klokkeslett, for eksempel «kl. 18».',
  },
  wrongDaypart: {
    en: 'That time is not in that part of the day. Say just one of them, such as "6pm".',
    nb: 'Klokkeslettet passer ikke med den tiden på dagen. Oppgi bare ett av dem, for eksempel «kl. 18».',
  },
  passed: {
    en: 'That time has passed. Give one that is still ahead.',
    nb: 'Det tidspunktet er passert. Oppgi et som ligger fram i tid.',
  },
  tooFar: (years: number): Words => ({
    en: `That is more than ${years} years away. Give a nearer date.`,
    nb: `Det er mer enn ${years} år unna. Oppgi en nærmere dato.`,
  }),
  skippedHour: {
    en: 'The clocks go forward that night, so that time does not exist. Which time do you mean?',
    nb: 'Klokka stilles fram den natta, så det klokkeslettet finnes ikke. Hvilket mener du?',
  },
  doubledHour: {
    en: 'The clocks go back that night, so that time comes twice. Which one do you mean?',
    nb: 'Klokka stilles tilbake den natta, så det klokkeslettet kommer to ganger. Hvilket mener du?',
  },
  endsFirst: {
    en: 'That ends before it starts. Give an end that comes after the start.',
    nb: 'Det slutter før det begynner. Oppgi en slutt som kommer etter starten.',
  },
  movableYearly: {
    en: 'That day falls on a different date each year, so it cannot repeat yearly. Give a date, or add one year at a time.',
    nb: 'Den dagen faller på ulike datoer fra år til år og kan ikke gjentas årlig. Oppgi en dato, eller legg inn ett år om gangen.',
  },
};
