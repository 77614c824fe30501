import { expect, test } from 'vitest';
import { people } from '../../support/stage.js';
import { openClub, starts, titles } from './club.js';
import { event } from './ics/files.js';
import { importing } from './importing.js';

const { alice, colin } = people;

test('seats in brackets, a bare "max 8" and a closing "please" stay out of the title', async () => {
  const stage = await openClub();
  expect((await stage.ask(colin, 'create event Dinner tomorrow 6pm (max 8 people)')).text).toContain('(0/8)');
  expect((await stage.ask(colin, 'lag avtale Lunsj fredag kl 12 maks 6, takk')).text).toContain('(0/6)');
  await stage.ask(colin, 'create event Mad Max 2 next friday at 8pm please');
  await stage.ask(colin, 'create event 20 march at 8pm Mad Max 2');
  expect(await titles(stage)).toEqual(['Dinner', 'Lunsj', 'Mad Max 2', 'Mad Max 2']);
});

test('an event is postponed by a length, and keeps its weekday when moved to next week', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Dinner tomorrow at 6pm');
  await stage.ask(colin, 'postpone Dinner by 1 hour');
  await stage.ask(colin, 'utsett Dinner med en dag');
  expect(await starts(stage)).toEqual(['2027-03-12T18:00']);
  await stage.ask(colin, 'move Dinner to next week');
  expect(await starts(stage)).toEqual(['2027-03-19T18:00']);
  await stage.ask(colin, 'change the time of Dinner to 8pm');
  expect(await starts(stage)).toEqual(['2027-03-19T19:00']);
});

test('a week names one date of a series', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Climbing every thursday at 7pm 4 times');
  await stage.ask(colin, 'skip Climbing next week');
  await stage.ask(colin, 'hopp over Climbing denne uka');
  expect(await starts(stage)).toEqual(['2027-03-25T18:00', '2027-04-01T17:00']);
});

test('an edit may name the event first, and one that names no change is told how', async () => {
  const stage = await openClub();
  await stage.ask(colin, 'create event Dinner tomorrow at 6pm');
  expect((await stage.ask(colin, 'edit Dinner')).text).toContain('Say what to change');
  await stage.ask(colin, 'edit Dinner place the club house');
  await stage.ask(colin, 'set Dinner seats to 3');
  await stage.ask(colin, 'add a seat to Dinner');
  await stage.ask(colin, 'sign up for Dinner');
  expect((await stage.ask(colin, 'event Dinner')).text).toMatch(/the club house.*Going \(1\/4\)/s);
  expect((await stage.ask(colin, 'attendees Dinner')).text).toContain('Going (1)');
  expect(stage.model.requests).toEqual([]);
});

test('a date that is part of a word is asked about, not taken for another day', async () => {
  const stage = await openClub();
  expect((await stage.ask(colin, 'lag arrangement 17. mai-tog kl 14')).text).toContain('mai-tog');
  expect(await titles(stage)).toEqual([]);
});

test('a calendar takes no more than 1000 running series, by import, by command or by undo', async () => {
  const stage = await openClub();
  const classes = (count: number) =>
    Array.from({ length: count }, (_, n) => event(`class-${n}`, 'DTSTART;VALUE=DATE:20271201', 'RRULE:FREQ=WEEKLY'));
  const climbing = 'create event Climbing every tuesday at 7pm';
  expect((await importing(stage, colin, classes(1001))).text).toContain('at most 1000');
  expect(await titles(stage)).toEqual([]);

  await stage.ask(colin, climbing);
  await stage.ask(alice, 'delete Climbing');
  await importing(stage, colin, classes(1000));
  expect((await stage.ask(colin, climbing)).text).toContain('at most 1000');
  expect((await stage.ask(alice, 'undo')).text).toContain('at most 1000');
  expect((await stage.ask(colin, 'create event Dinner tomorrow at 6pm')).text).toContain('Added');
}, 120_000);
