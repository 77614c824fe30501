import { any, maybe, type Parser, pattern, rule } from './parser.js';
import { numbered, term, unlessNative } from './words.js';

export function within(parser: Parser<number>, least: number, most: number): Parser<number> {
  return rule([parser], ([value]) => (value >= least && value <= most ? value : undefined));
}

const numeral = (expression: RegExp) => rule([pattern(expression)], ([[text]]) => Number(text?.replace(',', '.')));

export const digits = numeral(/(\d{1,4})/);

const word = unlessNative(numbered(({ cardinals }) => cardinals));
const tens = rule([within(word, 20, 90)], ([value]) => (value % 10 === 0 ? value : undefined));

function withTens(last: Parser<number>): Parser<number> {
  return any(
    last,
    rule([tens, within(last, 1, 9)], ([ten, one]) => ten + one),
  );
}

export const cardinalWord = withTens(word);
export const cardinal = any(digits, cardinalWord);

export const ordinal = any(
  withTens(numbered(({ ordinals }) => ordinals)),
  numeral(/(\d\d?)(?: ?(?:st|nd|rd|th)|\.(?!\d)|-?(?:ste|dre|dje|ende|de|te))/),
);

const fraction = any(
  numbered(({ amounts }) => amounts),
  rule([pattern(/([13])\/([24])/)], ([[above, below]]) => Number(above) / Number(below)),
);
export const properFraction = within(fraction, 0, 0.99);

/** How many of a unit: "2", "1,5", "a", "half an", "two and a half", "a couple of". */
export const amount = any(
  cardinal,
  numeral(/(\d{1,3}[.,]\d\d?)/),
  rule([term('a')], () => 1),
  rule([fraction, maybe(term('of')), maybe(term('a'))], ([value]) => value),
  rule([cardinal, term('and'), properFraction], ([whole, , part]) => whole + part),
  rule([digits, properFraction], ([whole, part]) => whole + part),
);

export const year = any(
  within(digits, 1900, 2199),
  rule([pattern(/['’](\d\d)/)], ([[short]]) => 2000 + Number(short)),
  rule([within(word, 2000, 2000), maybe(term('and')), within(cardinalWord, 1, 99)], ([, , rest]) => 2000 + rest),
  rule([within(word, 20, 20), within(cardinalWord, 10, 99)], ([, rest]) => 2000 + rest),
);

/** "14 april 28": two digits are a year only if that year is near. */
export const shortYear = rule([numeral(/(\d\d)(?![:.]\d)/)], ([short], input) =>
  2000 + short >= input.year && 2000 + short <= input.year + 5 ? 2000 + short : undefined,
);
