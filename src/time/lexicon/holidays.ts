import type { Temporal } from 'temporal-polyfill';
import { dateOf, nthWeekday, onOrAfter } from '../days.js';
import type { Spellings } from './vocabulary.js';

type InYear = (year: number) => Temporal.PlainDate;

const [MONDAY, THURSDAY, SATURDAY, SUNDAY] = [1, 4, 6, 7];

/** Gauss's rule for the Gregorian Easter, in Lichtenberg's form. */
function easterSunday(year: number): Temporal.PlainDate {
  const century = Math.floor(year / 100);
  const moonShift = 15 + Math.floor((3 * century + 3) / 4) - Math.floor((8 * century + 13) / 25);
  const golden = year % 19;
  const seed = (19 * golden + moonShift) % 30;
  const daysToFullMoon = seed - Math.floor((seed + Math.floor(golden / 11)) / 29);
  return onOrAfter(dateOf(year, 3, 22).add({ days: daysToFullMoon }), SUNDAY);
}

const on =
  (month: number, day: number): InYear =>
  (year) =>
    dateOf(year, month, day);
const easter =
  (days: number): InYear =>
  (year) =>
    easterSunday(year).add({ days });
const nth =
  (count: number, weekday: number, month: number, days = 0): InYear =>
  (year) =>
    nthWeekday(dateOf(year, month, 1), count, weekday).add({ days });
const advent =
  (count: number): InYear =>
  (year) =>
    onOrAfter(dateOf(year, 11, 27), SUNDAY).add({ weeks: count - 1 });

/** "første juledag", "1. juledag" and "1 juledag". */
function numberedDay(count: number, name: string): Spellings {
  return `${['første', 'andre', 'tredje', 'fjerde'][count - 1]} ${name}|${count}. ${name}|${count} ${name}`;
}

/** Where the countries differ, an English name has the US date and a Norwegian name the Norwegian one. */
export const HOLIDAYS: [InYear, Spellings][] = [
  [on(1, 1), `new year|new years|new year day|new years day|nyttårsdag|nyttårsdagen|${numberedDay(1, 'nyttårsdag')}`],
  [nth(3, MONDAY, 1), 'mlk day|martin luther king day|martin luther king jr day|martin luther kings day'],
  [on(2, 2), 'groundhog day'],
  [on(2, 6), 'samefolkets dag|samenes nasjonaldag'],
  [nth(2, SUNDAY, 2), 'morsdag|morsdagen'],
  [
    on(2, 14),
    'valentines|valentines day|valentine day|st valentines day|valentinsdag|valentinsdagen|alle hjerters dag',
  ],
  [nth(3, MONDAY, 2), 'presidents day|president day|washingtons birthday'],
  [on(3, 8), 'womens day|international womens day|kvinnedagen'],
  [on(3, 15), 'ides of march'],
  [on(3, 17), 'st patricks day|saint patricks day|st patrick day|st paddys day'],
  [easter(-49), 'fastelavn|fastelavnssøndag'],
  [easter(-47), 'mardi gras|shrove tuesday|pancake day|fat tuesday|feitetirsdag'],
  [easter(-46), 'ash wednesday|askeonsdag'],
  [easter(-7), 'palm sunday|palmesøndag'],
  [easter(-3), 'maundy thursday|holy thursday|skjærtorsdag'],
  [easter(-2), 'good friday|langfredag'],
  [easter(-1), 'holy saturday|easter eve|easter saturday|påskeaften'],
  [easter(0), `easter|easter sunday|easter day|påske|påskedag|påskedagen|${numberedDay(1, 'påskedag')}`],
  [easter(1), `easter monday|${numberedDay(2, 'påskedag')}`],
  [easter(39), 'ascension day|ascension thursday|kristi himmelfart|kristi himmelfartsdag|himmelfartsdagen'],
  [easter(48), 'pinseaften'],
  [easter(49), `pentecost|whitsun|whit sunday|pinsedag|${numberedDay(1, 'pinsedag')}`],
  [easter(50), `whit monday|pentecost monday|${numberedDay(2, 'pinsedag')}`],
  [on(4, 1), 'april fools|april fools day'],
  [on(4, 22), 'earth day'],
  [on(4, 23), 'st georges day|saint georges day|st george day|saint george day'],
  [on(5, 1), 'may day|international workers day|arbeidernes dag|arbeiderdagen'],
  [on(5, 5), 'cinco de mayo'],
  [on(5, 8), 'frigjøringsdagen'],
  [nth(2, SUNDAY, 5), 'mothers day|mother day'],
  [on(5, 17), 'grunnlovsdag|grunnlovsdagen|nasjonaldag|nasjonaldagen'],
  [nth(-1, MONDAY, 5), 'memorial day'],
  [nth(3, SUNDAY, 6), 'fathers day|father day'],
  [on(6, 19), 'juneteenth'],
  [on(6, 23), 'sankthans|sankthansaften|st hans|st hansaften|sankt hans|jonsok|midsummer eve|midsummers eve'],
  [on(7, 1), 'canada day'],
  [on(7, 4), 'independence day'],
  [on(7, 14), 'bastille day'],
  [on(7, 29), 'olsok'],
  [nth(1, MONDAY, 9), 'labor day|labour day'],
  [nth(2, MONDAY, 10), 'columbus day|indigenous peoples day'],
  [on(10, 31), 'halloween|halloween day|all hallows eve|allehelgensaften'],
  [on(11, 1), 'all saints day'],
  [nth(1, SUNDAY, 11), 'allehelgensdag'],
  [on(11, 5), 'guy fawkes night|guy fawkes day'],
  [nth(2, SUNDAY, 11), 'farsdag|farsdagen'],
  [on(11, 11), 'veterans day|remembrance day|armistice day|singles day'],
  [nth(4, THURSDAY, 11), 'thanksgiving|thanksgiving day'],
  [nth(4, THURSDAY, 11, 1), 'black friday'],
  [nth(4, THURSDAY, 11, SATURDAY - THURSDAY), 'small business saturday'],
  [nth(4, THURSDAY, 11, 4), 'cyber monday'],
  ...[1, 2, 3, 4].map((count): [InYear, Spellings] => [
    advent(count),
    `${numberedDay(count, 'søndag i advent')}|${numberedDay(count, 'advent')}`,
  ]),
  [advent(1), 'advent sunday|first sunday of advent'],
  [on(12, 13), 'luciadagen|lucia|st lucys day'],
  [on(12, 23), 'lille julaften|lillejulaften'],
  [on(12, 24), 'christmas eve|xmas eve|julaften|juleaften|julekvelden|julekveld'],
  [on(12, 25), `christmas|christmas day|xmas|xmas day|juledag|juledagen|${numberedDay(1, 'juledag')}`],
  [on(12, 26), `boxing day|st stephens day|${numberedDay(2, 'juledag')}`],
  [on(12, 27), numberedDay(3, 'juledag')],
  [on(12, 28), numberedDay(4, 'juledag')],
  [on(12, 31), 'new years eve|new year eve|hogmanay|nyttårsaften|nyttårsaftenen|nyttårskvelden'],
];
