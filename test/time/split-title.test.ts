import { expect, it } from 'vitest';
import { splitTitle } from '../../src/time/index.js';
import { context, question, table } from './context.js';

it.each(
  table(`
    Dinner tomorrow at 6pm | Dinner | tomorrow at 6pm
    tomorrow at 6pm Dinner | Dinner | tomorrow at 6pm
    Middag på fredag halv sju på kvelden | Middag | på fredag halv sju på kvelden
    Dinner - friday, 6pm! | Dinner | friday, 6pm
    Dinner tomorrow at 6pm at Luigi's | Dinner at Luigi's | tomorrow at 6pm
    Dinner tomorrow with Ada at 6pm | Dinner with Ada | tomorrow at 6pm
    Dinner tomorrow at 6pm at Luigi's until 9 | Dinner at Luigi's | tomorrow at 6pm until 9
    Møte i morgen kl 10 hos Kari i 2 timer | Møte hos Kari | i morgen kl 10 i 2 timer
    Kamp i 3. divisjon kl 18 | Kamp i 3. divisjon | kl 18
    2. runde i cupen kl 18 | 2. runde i cupen | kl 18
    Rent on the 15th with Ada at 6pm | Rent with Ada | on the 15th at 6pm
    17. mai-frokost imorgen kl 9 | 17. mai-frokost | imorgen kl 9
    Study tomorrow at home | Study at home | tomorrow
    Møte i morgen kl 10 i rom 2 | Møte i rom 2 | i morgen kl 10
    Climbing every tuesday at 7pm 5 times | Climbing | every tuesday at 7pm 5 times
    "Friday at 5" tomorrow at 6pm | Friday at 5 | tomorrow at 6pm
    i morgen «17. mai-komité» | 17. mai-komité | i morgen
    Watch "28 Days Later" friday 8pm | Watch "28 Days Later" | friday 8pm
    in 30 days to water the plants | to water the plants | in 30 days
    in 2 hours to book friday | to book friday | in 2 hours
    at 6 to buy bread for friday | to buy bread for friday | at 6
    tomorrow to call Ada | to call Ada | tomorrow
    om to timer å ringe mor | å ringe mor | om to timer
    Friday Night Magic tomorrow at 7pm | Friday Night Magic | tomorrow at 7pm
    Friday Night Magic at 7pm | Friday Night Magic | Friday Night at 7pm
    Game night friday at 7pm | Game night | friday at 7pm
    May the 4th party 4 may at 6pm | May the 4th party | 4 may at 6pm
    17. mai frokost 17. mai kl 8 | 17. mai frokost | 17. mai kl 8
    Halloween 30 october at 7pm | Halloween | 30 october at 7pm
    Taco Tuesday tomorrow at 6pm | Taco Tuesday | tomorrow at 6pm
    Iron Man at 6pm | Iron Man | at 6pm
    Formula 1 may 5 at 6pm | Formula 1 | may 5 at 6pm
    Catch 22 friday | Catch 22 | friday
    Round 9 friday | Round 9 | friday
    Ada's 30th saturday at 7pm | Ada's 30th | saturday at 7pm`),
)('parts "%s" into the title "%s" and the time "%s"', (text, title, phrase) => {
  expect(splitTitle(text, context)).toEqual({ title, phrase });
});

it.each([
  '31 april at 6pm',
  'next blursday at 6pm',
  'fridya at 6pm',
  'the 45th at 6pm',
  '2027-13-01 at 6pm',
  'tomorrow at 25',
  'tomorrow at sunset',
  'tomorrow at elevenses',
  'tomorrow at half past banana',
  'tomorrow at 6pm XST',
  'tomorrow at 6pm in Narnia time',
  'friday or saturday at 6pm',
  'two days before the exam at 6pm',
  'every friday except in july',
  'three sleeps from now',
  'i morgen etter jobb',
])('leaves none of "%s" in the title, so that the person is asked', (phrase) => {
  expect(splitTitle(`Party ${phrase}`, context)).toEqual({ title: 'Party', phrase });
  expect(question(phrase).understood).toBe(true);
});

it.each(['Catch 22', 'Board games', ''])('finds no time in "%s"', (text) => {
  expect(splitTitle(text, context)).toEqual({ title: text, phrase: undefined });
});
