import { describe, expect, test } from 'vitest';
import { call } from '../../support/model.js';
import { channels, mention, people } from '../../support/stage.js';
import { listOn, occurrences, openClub, stamp, starts, titles, whoIs } from './club.js';

const { alice, colin, host, janitor, mona } = people;
const DINNER = 'create event Dinner tomorrow at 6pm';

describe('creating', () => {
  test('a contributor creates an event in one channel, a member cannot, and nobody is signed up by it', async () => {
    const stage = await openClub();
    expect((await stage.ask(mona, 'create event Picnic tomorrow at 5pm')).text).toContain('contributor');
    const card = await stage.ask(colin, DINNER);
    expect(card.text).toContain(stamp('2027-03-11T17:00Z'));
    expect(card.buttons).toEqual(expect.arrayContaining(['Going', 'Maybe', "Can't"]));
    expect(listOn(card, 'Going')).toEqual([]);
    expect((await stage.ask(mona, 'events')).text).toMatch(/^(?!.*Picnic).*Dinner/s);
    expect((await stage.ask(mona, 'events', { in: channels.tour })).text).toContain('Nothing is planned');
    expect(stage.model.requests).toEqual([]);
  });

  test('seats, place and description are taken out of the title, unless quotes fence them', async () => {
    const stage = await openClub();
    const card = await stage.ask(colin, `${DINNER} for two people, place: Luigi's, description: Pasta for 9 people`);
    expect(card.text).toMatch(/Pasta for 9 people.*Where\nLuigi's.*Going \(0\/2\)/s);
    await stage.ask(colin, 'create event "Tea for 2 people on friday" saturday at 3pm');
    expect(await titles(stage)).toEqual(['Dinner', 'Tea for 2 people on friday']);
  });

  test('Norwegian is answered in Norwegian', async () => {
    const stage = await openClub();
    const card = await stage.ask(colin, 'lag arrangement Middag imorgen halv sju for 4 personer');
    expect(card.text).toContain('Kommer (0/4)');
    expect((await stage.ask(alice, 'svar Middag ja')).text).toContain('kommer på **Middag**');
    expect((await stage.ask(colin, 'flytt Middag til fredag')).text).toContain('Flyttet');
    expect(await starts(stage)).toEqual(['2027-03-12T17:30']);
    expect((await stage.ask(alice, 'slett Middag')).buttons).toEqual(['Angre']);
  });

  test('a date alone is all day, and a range lasts several', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Parade 17 may');
    await stage.ask(colin, 'create event Camp 1-3 july');
    expect(await occurrences(stage)).toMatchObject([
      { start: '2027-05-17', end: '2027-05-18', allDay: true },
      { start: '2027-07-01', end: '2027-07-04', allDay: true },
    ]);
  });

  test('a doubtful date is asked about with buttons for the asker, and the details survive the question', async () => {
    const stage = await openClub();
    const question = await stage.ask(colin, 'create event Party 4/5 at 7pm for 3 people');
    expect(await starts(stage)).toEqual([]);
    await stage.press(alice, question, /May/);
    expect(await starts(stage)).toEqual([]);
    await stage.restart();
    expect((await stage.press(colin, question, /May/)).text).toContain('Going (0/3)');
    expect(await occurrences(stage)).toMatchObject([{ title: 'Party', start: '2027-05-04T17:00:00.000Z' }]);
  });

  test('bad input names its cause and makes nothing', async () => {
    const stage = await openClub();
    const causes = {
      'Party 31 april at 6pm': /april/i,
      'Party yesterday at 6pm': /passed/,
      Party: /When is it/,
      'tomorrow at 6pm': /What is it called/,
      'Party tomorrow for 0 people': /1 to 10000 seats/,
      [`${'long '.repeat(50)}party tomorrow`]: /200 characters/,
    };
    for (const [typed, cause] of Object.entries(causes)) {
      expect((await stage.ask(colin, `create event ${typed}`)).text).toMatch(cause);
    }
    expect(await starts(stage)).toEqual([]);
  });

  test('a title stays text and pings nobody', async () => {
    const stage = await openClub();
    const card = await stage.ask(colin, `create event "**Loud** @everyone ${mention(mona)}" tomorrow at 6pm`);
    const list = await stage.ask(colin, 'events');
    expect(list.text).toContain('\\*\\*Loud\\*\\*');
    expect([...card.notified, ...list.notified]).toEqual([]);
  });

  test('an overlap is warned of, and an event that only adjoins is not', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Rehearsal tomorrow 5pm-7pm');
    expect((await stage.ask(colin, DINNER)).text).toContain('overlaps with **Rehearsal**');
    expect((await stage.ask(colin, 'move Dinner to 7pm')).text).not.toContain('overlaps');
  });

  test('the model creates an event from the words it is given', async () => {
    const stage = await openClub();
    stage.model.next(call('calendar_create', { title: 'Picnic', when: 'friday at 5pm', seats: 6 }), 'Enjoy!');
    expect((await stage.ask(colin, 'shall we eat outside on friday?')).text).toContain('Going (0/6)');
    expect(await starts(stage)).toEqual(['2027-03-12T16:00']);
  });

  test('a member settles a doubtful date before an admin is asked', async () => {
    const stage = await openClub();
    const question = await stage.press(mona, await stage.ask(mona, 'create event Party 4/5 at 7pm'), 'Ask an admin');
    await stage.press(mona, question, /May/);
    await stage.ask(alice, 'approve 1');
    expect(await starts(stage)).toEqual(['2027-05-04T17:00']);
  });

  test("a member's event is made when an admin approves, at the time they meant and as their own", async () => {
    const stage = await openClub();
    await stage.press(mona, await stage.ask(mona, 'create event Picnic in 3 days at 5pm'), 'Ask an admin');
    await stage.advance({ days: 1 });
    await stage.ask(alice, 'approve 1');
    expect(await starts(stage)).toEqual(['2027-03-13T16:00']);
    expect((await stage.ask(mona, 'event Picnic')).text).toContain(`Organiser\n${mention(mona)}`);
  });
});

describe('finding', () => {
  test('a name that fits several events gets a choice, and a part of one is never deleted unasked', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Board games tomorrow at 6pm');
    expect((await stage.ask(alice, 'event games')).text).toContain('Organiser');
    expect((await stage.ask(alice, 'delete games')).buttons).toEqual([expect.stringContaining('Board games')]);
    await stage.ask(colin, 'create event Board games friday at 6pm');
    const choice = await stage.ask(alice, 'delete board games');
    expect(await starts(stage)).toHaveLength(2);
    await stage.press(alice, choice, /Fri/);
    expect(await starts(stage)).toEqual(['2027-03-11T17:00']);
  });

  test('a coming event wins over a past one of the same name', async () => {
    const stage = await openClub();
    await stage.ask(colin, DINNER);
    await stage.advance({ days: 3 });
    expect((await stage.ask(alice, 'rsvp Dinner yes')).text).toContain('is over');
    await stage.ask(colin, DINNER);
    expect((await stage.ask(alice, 'rsvp Dinner yes')).text).toContain(stamp('2027-03-14T17:00Z'));
  });

  test('an unknown name is answered, and ordinary talk goes to the model', async () => {
    const stage = await openClub();
    stage.model.always('Talk.');
    await stage.ask(colin, 'create event All hands on it tomorrow at 6pm');
    for (const typed of ['delete Picnic', 'event picnic', 'move Picnic to friday', 'slett Piknik', 'rsvp Picnic no']) {
      expect((await stage.ask(alice, typed)).text, typed).toMatch(/can't find an event|finner ikke noe arrangement/);
    }
    const talk = ['delete it', 'delete the last line', 'move on to the next topic', 'move Bob to the top', 'undo'];
    for (const typed of [...talk, 'event horizons are scary', 'skip this song', 'svar på eposten', 'slett den']) {
      expect((await stage.ask(alice, typed)).text, typed).toBe('Talk.');
    }
  });

  test("a private thread's events stay there, and an id reaches no other channel", async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Gift shopping tomorrow at 6pm', { in: channels.privateThread });
    await stage.ask(colin, DINNER, { in: channels.thread });
    expect((await stage.ask(mona, 'events')).text).toMatch(/^(?!.*Gift).*Dinner/s);
    const [{ id }] = await occurrences(stage);
    await stage.ask(host, `delete event ${id}`, { in: channels.tour });
    expect(await titles(stage)).toEqual(['Dinner']);
  });

  test('slash commands suggest events', async () => {
    const stage = await openClub();
    await stage.slash(colin, 'calendar create', { title: 'Blåbærtur', when: 'friday at 10am' });
    await stage.ask(colin, DINNER);
    expect(await stage.suggest(colin, 'calendar rsvp', { event: '' })).toHaveLength(2);
    const [only, other] = await stage.suggest(colin, 'calendar rsvp', { event: 'BLÅ' });
    expect([only.name, other]).toEqual([expect.stringContaining('Blåbærtur'), undefined]);
    await stage.slash(colin, 'calendar rsvp', { event: only.value, answer: 'yes' });
    expect(await whoIs(stage, 'Going', 'Blåbærtur')).toEqual([colin]);
  });

  test('a long list is paged, and a series takes one line of it', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Stretching every day at 7am');
    for (let day = 1; day <= 15; day++) await stage.ask(colin, `create event "Gig ${day}" ${day} april at 8pm`);
    const first = await stage.ask(mona, 'calendar');
    expect(first.text.match(/Stretching.*every day/g)).toHaveLength(1);
    expect(first.text).not.toContain('Gig 15');
    const second = await stage.press(mona, first, 'Next');
    expect(second).toMatchObject({ text: expect.stringContaining('Gig 15'), buttons: ['Previous'] });
  });
});

describe('changing', () => {
  test('renaming by a part of the title asks first, and a title may hold "to"', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Trip to Oslo on friday');
    await stage.ask(colin, 'rename Trip to Oslo to Trip to Bergen');
    expect(await occurrences(stage)).toMatchObject([{ title: 'Trip to Bergen' }]);
    await stage.press(colin, await stage.ask(colin, 'rename Trip to Tour'), /^Trip to Bergen/);
    expect(await occurrences(stage)).toMatchObject([{ title: 'Tour' }]);
  });

  test("one's own event is moved and edited with create:event, another's with delete:event", async () => {
    const stage = await openClub();
    await stage.ask(colin, DINNER);
    for (const typed of ['move Dinner to friday at 7pm', 'rename Dinner to Mine', 'set seats for Dinner to 1']) {
      expect(await stage.ask(janitor, typed)).toMatchObject({
        text: expect.stringContaining('admin'),
        buttons: ['Ask an admin'],
      });
    }
    expect(await occurrences(stage)).toMatchObject([{ title: 'Dinner', start: '2027-03-11T17:00:00.000Z' }]);
    await stage.ask(alice, 'move Dinner to friday at 7pm');
    await stage.ask(colin, 'rename Dinner to Supper');
    expect(await occurrences(stage)).toMatchObject([{ title: 'Supper', start: '2027-03-12T18:00:00.000Z' }]);
  });

  test('a move keeps the hour, the day or the length that it leaves unsaid', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event "Trip to Oslo" tomorrow 6pm-9pm');
    await stage.ask(colin, 'move Trip to Oslo to 2 april');
    expect(await starts(stage)).toEqual(['2027-04-02T16:00']);
    await stage.ask(colin, 'move Trip to Oslo to 8pm');
    await stage.ask(colin, 'create event Camp 1-3 july');
    await stage.ask(colin, 'move Camp to 8 july');
    expect(await occurrences(stage)).toMatchObject([
      { start: '2027-04-02T18:00:00.000Z', end: '2027-04-02T21:00:00.000Z' },
      { start: '2027-07-08', end: '2027-07-11' },
    ]);
  });

  test('"later" and "earlier" count from the event, and whole days keep the hour', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Dinner 25 march at 6pm');
    await stage.ask(colin, 'move Dinner to a week later');
    expect(await starts(stage)).toEqual(['2027-04-01T16:00']);
    await stage.ask(colin, 'flytt Dinner til en halvtime tidligere');
    expect((await stage.ask(colin, 'move Dinner to 9 weeks earlier')).text).toContain('passed');
    expect(await starts(stage)).toEqual(['2027-04-01T15:30']);
  });

  test('a move into the hour that the clocks skip is asked about', async () => {
    const stage = await openClub();
    await stage.ask(colin, 'create event Vigil 27 march at 02:30');
    expect((await stage.ask(colin, 'move Vigil to 28 march')).buttons).not.toEqual([]);
    expect(await starts(stage)).toEqual(['2027-03-27T01:30']);
  });

  test('the card follows each change, and those who are going hear of a new time', async () => {
    const stage = await openClub();
    const card = await stage.ask(colin, DINNER);
    await stage.press(alice, card, 'Going');
    await stage.press(host, card, 'Maybe');
    expect((await stage.ask(colin, 'move Dinner to friday')).notified).toEqual([alice]);
    await stage.ask(colin, 'set place of Dinner to the club house');
    await stage.ask(colin, 'set end of Dinner to 1am');
    expect(card.text).toContain('the club house');
    expect(card.text).toContain(`${stamp('2027-03-12T17:00Z')}F> – ${stamp('2027-03-13T00:00Z')}`);
    expect(listOn(card, 'Going')).toEqual([alice]);
    await stage.ask(colin, 'remove the place of Dinner');
    expect(card.text).not.toContain('Where');
  });
});

describe('deleting', () => {
  test('an admin deletes, and an undo brings back the card and the sign-ups', async () => {
    const stage = await openClub();
    const card = await stage.ask(colin, DINNER);
    await stage.press(colin, card, 'Going');
    expect((await stage.ask(colin, 'delete Dinner')).text).toContain('admin');
    const deleted = await stage.ask(alice, 'delete Dinner');
    expect(deleted.notified).toEqual([colin]);
    expect(card).toMatchObject({ text: expect.stringContaining('cancelled'), buttons: [] });
    await stage.restart();
    await stage.press(colin, deleted, 'Undo');
    expect(await titles(stage)).toEqual([]);
    await stage.press(alice, deleted, 'Undo');
    expect(await titles(stage)).toEqual(['Dinner']);
    expect(listOn(card, 'Going')).toEqual([colin]);
  });

  test('an undo lasts a day', async () => {
    const stage = await openClub();
    for (const title of ['Gala', 'Ball']) {
      await stage.ask(colin, `create event ${title} 1 may at 6pm`);
      await stage.ask(alice, `delete ${title}`);
    }
    await stage.advance({ hours: 23 });
    await stage.ask(alice, 'restore Gala');
    await stage.advance({ hours: 2 });
    expect((await stage.ask(alice, 'undo delete')).text).toContain('kept for a day');
    expect(await titles(stage)).toEqual(['Gala']);
  });

  test('clearing waits for Confirm, spares other channels, and is undone as one', async () => {
    const stage = await openClub();
    for (const typed of [DINNER, 'create event Quiz friday at 6pm']) await stage.ask(colin, typed);
    await stage.ask(host, DINNER, { in: channels.tour });
    const question = await stage.ask(alice, 'clear calendar');
    expect(await titles(stage)).toHaveLength(2);
    await stage.press(alice, question, 'Confirm');
    expect([await titles(stage), await titles(stage, channels.tour)]).toEqual([[], ['Dinner']]);
    await stage.ask(alice, 'undo');
    expect(await titles(stage)).toEqual(['Dinner', 'Quiz']);
  });

  test("the model's deletion waits for Confirm, and then spares a newer event of that name", async () => {
    const stage = await openClub();
    await stage.ask(colin, DINNER);
    stage.model.next(call('calendar_delete', { event: 'Dinner' }), 'Please confirm.');
    const question = await stage.ask(alice, 'we are not eating after all');
    expect(question.text).toContain('Delete **Dinner**');
    await stage.ask(alice, 'delete Dinner');
    await stage.ask(colin, DINNER);
    expect((await stage.press(alice, question, 'Confirm')).text).toContain('Nothing was done');
    expect(await titles(stage)).toEqual(['Dinner']);
  });

  test('in a DM a person keeps and deletes their own events', async () => {
    const stage = await openClub();
    await stage.dm(mona, 'create event Dentist tomorrow at 9am');
    expect(await titles(stage)).toEqual([]);
    expect((await stage.dm(mona, 'delete Dentist')).text).toContain('Deleted **Dentist**');
  });
});
