import { field } from 'portner';

export const LONGEST_TITLE = 200;
export const LONGEST_PLACE = 200;
export const LONGEST_DESCRIPTION = 1500;
export const MOST_SEATS = 10_000;

/** The inputs that creating and editing an event share. */
export const detailFields = {
  place: field.text({ label: { en: 'place', nb: 'sted' }, max: LONGEST_PLACE }).optional(),
  description: field.text({ label: { en: 'description', nb: 'beskrivelse' }, max: LONGEST_DESCRIPTION }).optional(),
  seats: field.number({ label: { en: 'seats', nb: 'plasser' }, max: MOST_SEATS }).optional(),
  approval: field
    .choice({
      label: { en: 'approval', nb: 'godkjenning' },
      choices: { on: { en: ['on'], nb: ['på'] }, off: { en: ['off'], nb: ['av'] } },
    })
    .optional(),
};

export interface Details {
  place?: string;
  description?: string;
  seats?: number;
  approval?: 'on' | 'off';
}

const NUMBER_WORDS = [
  'one two three four five six seven eight nine ten eleven twelve'.split(' '),
  'én to tre fire fem seks sju åtte ni ti elleve tolv'.split(' '),
];
const COUNT = String.raw`-?\d+|${NUMBER_WORDS.flat().join('|')}`;
const LIMIT = String.raw`(?:for |with |med )?(?:max\.?|maks\.?|up to|inntil|opptil|room for|plass til)|for|with|med`;
const HEADS = 'people|persons?|players?|guests?|personer|spillere|gjester|deltakere|deltagere|stk|stykker';
const SEAT_WORDS = 'seats?|spots?|plass(?:er)?';

const clause = (pattern: string) =>
  new RegExp(String.raw`(?:^|,?\s)\(?(?:${pattern.replaceAll(' ', String.raw`\s+`)})\)?(?=$|[\s,.])`, 'iu');

const SEATS = clause(`(?:${LIMIT}) (${COUNT}) (?:${HEADS}|${SEAT_WORDS})|(\\d+) (?:${SEAT_WORDS})`);
/** In lower case only, since "Mad Max 2" is a title. */
const BARE_LIMIT = /,?\s\(?(?:max|maks)\.? (\d+)(?:\)|(?=,|\.?$))/;
const APPROVAL = clause('with approval|med godkjenning');
const DESCRIPTION = /(?:^|[,;.]?\s)(?:description|beskrivelse):/i;
const PLACE = /(?:^|[,;.]?\s)(?:place|location|where|sted|hvor):/i;

/** Finds a pattern outside quotes, which fence a title. */
const outsideQuotes = (pattern: RegExp, text: string) =>
  pattern.exec(text.replace(/"[^"]*"|“[^“”]*”|«[^«»]*»/g, (quote) => '"'.repeat(quote.length)));

function numberOf(word: string): number {
  const index = Math.max(...NUMBER_WORDS.map((words) => words.indexOf(word.toLowerCase())));
  return index < 0 ? Number(word) : index + 1;
}

/** Takes "for 2 people", "with approval", "place: …" and "description: …" out of a typed event. */
export function takeDetails(typed: string): { rest: string; details: Details } {
  const details: Details = {};
  let rest = typed;
  const cut = (found: RegExpExecArray, to = found.index + found[0].length) => {
    const value = rest.slice(found.index + found[0].length, to).trim();
    rest = rest.slice(0, found.index) + rest.slice(to);
    return value || undefined;
  };

  const description = outsideQuotes(DESCRIPTION, rest);
  if (description) {
    const place = outsideQuotes(PLACE, rest);
    details.description = cut(description, place && place.index > description.index ? place.index : rest.length);
  }
  const seats = outsideQuotes(SEATS, rest) ?? outsideQuotes(BARE_LIMIT, rest);
  if (seats) {
    details.seats = numberOf(seats[1] ?? seats[2] ?? '');
    cut(seats);
  }
  const approval = outsideQuotes(APPROVAL, rest);
  if (approval) {
    details.approval = 'on';
    cut(approval);
  }
  const place = outsideQuotes(PLACE, rest);
  if (place) details.place = cut(place, rest.length);
  return { rest: rest.trim(), details };
}

/** Words that a person put quotes round. */
export const unfenced = (text: string): string => text.replace(/^["“«]([^"“”«»]+)["”»]$/, '$1').trim();
