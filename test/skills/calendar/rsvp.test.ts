import { describe, expect, test } from 'vitest';
import { mention, people } from '../../support/stage.js';
import { addContributors, listOn, openClub, whoIs } from './club.js';

const { alice, colin, founder, host, janitor, mats, mona } = people;

async function withDinner(details = '') {
  const stage = await openClub();
  const card = await stage.ask(colin, `create event Dinner tomorrow at 6pm ${details}`);
  return { stage, card };
}

describe('answering', () => {
  test('the card updates in place, by button or by typing, also after a restart', async () => {
    const { stage, card } = await withDinner();
    await stage.restart();
    const pressed = await stage.press(alice, card, 'Going');
    expect(pressed.messages).toEqual(card.messages);
    await stage.press(host, card, "Can't");
    await stage.ask(colin, 'rsvp Dinner maybe');
    expect(['Going', 'Maybe', "Can't"].map((list) => listOn(card, list))).toEqual([[alice], [colin], [host]]);
    expect(card.notified).toEqual([]);
  });

  test('a member is refused by every route, and the card is left alone', async () => {
    const { stage, card } = await withDinner();
    for (const label of ['Going', 'Maybe', "Can't"]) {
      expect(await stage.press(mona, card, label)).toMatchObject({
        text: expect.stringContaining('contributor'),
        ephemeral: true,
      });
    }
    for (const answer of ['yes', 'no']) {
      expect((await stage.ask(mona, `rsvp Dinner ${answer}`)).text).toContain('contributor');
    }
    expect(card.text).not.toContain(mona);
  });

  test.each([
    ['typing', (stage) => stage.ask(colin, 'rsvp Dinner no')],
    ['the button', (stage, card) => stage.press(colin, card, "Can't")],
  ])('someone who has been blocked can still withdraw by %s', async (_, withdraw) => {
    const { stage, card } = await withDinner('for 1 person');
    for (const person of [colin, alice]) await stage.press(person, card, 'Going');
    await stage.ask(host, `block ${mention(colin)}`);
    expect((await withdraw(stage, card)).notified).toEqual([alice]);
    await stage.press(colin, card, 'Going');
    expect(['Going', "Can't"].map((list) => listOn(card, list))).toEqual([[alice], [colin]]);
  });

  test('a card with 500 attendees fits, and the whole list and every reminder ping get through', async () => {
    const { stage, card } = await withDinner(`place: ${'*'.repeat(200)} description: ${'*'.repeat(1500)}`);
    const singers = await addContributors(stage, 500);
    const [message] = card.messages;
    for (const singer of singers) {
      stage.discord.interactions.press(singer, message, message.buttons[0].custom_id);
      if (singers.indexOf(singer) % 25 === 24) await stage.idle();
    }
    expect(card.text).toMatch(/Going \(500\)\n.*and 460 more/);

    const list = await stage.press(mona, card, 'Who?');
    expect(list.ephemeral).toBe(true);
    const listed = new Set(list.text.match(/\d{18,}/g));
    while (list.buttons.includes('Next')) {
      for (const id of (await stage.press(mona, list, 'Next')).text.match(/\d{18,}/g)) listed.add(id);
    }
    expect(listed).toEqual(new Set(singers));

    await stage.setClock('2027-03-11T16:50Z');
    const pinged = stage.discord.sent().flatMap(({ text, notified }) => (text.includes('⏰') ? notified : []));
    expect(pinged.toSorted()).toEqual(singers.toSorted());
  }, 180_000);
});

describe('seats', () => {
  test('the rest wait in order, and whoever moves up is pinged', async () => {
    const { stage, card } = await withDinner('for 1 person');
    for (const person of [alice, founder, host, janitor, colin, founder]) await stage.press(person, card, 'Going');
    expect(listOn(card, 'Waiting list')).toEqual([founder, host, janitor, colin]);
    expect((await stage.ask(alice, 'rsvp Dinner maybe')).notified).toEqual([founder]);
    expect((await stage.ask(host, 'rsvp Dinner no')).notified).toEqual([]);
    expect((await stage.ask(colin, 'add 1 seat to Dinner')).notified).toEqual([janitor]);
    expect((await stage.ask(alice, 'remove the seat limit for Dinner')).notified).toEqual([colin]);
    expect(listOn(card, 'Going')).toEqual([founder, janitor, colin]);
  });

  test('twenty people racing for the last seat get one seat', async () => {
    const { stage, card } = await withDinner('for 2 people');
    await stage.press(alice, card, 'Going');
    await Promise.all((await addContributors(stage, 20)).map((person) => stage.press(person, card, 'Going')));
    expect(card.text).toMatch(/Going \(2\/2\).*Waiting list \(19\)/s);
  });

  test('fewer seats throw nobody out, and nobody moves up until there is room', async () => {
    const { stage, card } = await withDinner('for 2 people');
    for (const person of [alice, host, janitor]) await stage.press(person, card, 'Going');
    expect((await stage.ask(colin, 'set seats for Dinner to 1')).text).toContain('keep their seats');
    await stage.press(alice, card, "Can't");
    expect([listOn(card, 'Going'), listOn(card, 'Waiting list')]).toEqual([[host], [janitor]]);
  });
});

describe('organising', () => {
  test('with approval the organiser is asked, and only they or an admin can answer', async () => {
    const { stage, card } = await withDinner('for 1 person with approval');
    const request = await stage.ask(janitor, 'rsvp Dinner yes');
    expect(request.notified).toEqual([colin]);
    await stage.press(janitor, request, 'Accept');
    expect(listOn(card, 'Awaiting approval')).toEqual([janitor]);
    expect((await stage.press(colin, request, 'Accept')).notified).toContain(janitor);

    for (const person of [host, founder]) await stage.press(person, card, 'Going');
    await stage.ask(alice, `accept ${mention(host)} for Dinner`);
    await stage.ask(colin, 'decline Founder for Dinner');
    const lists = ['Going', 'Waiting list', "Can't"].map((list) => listOn(card, list));
    expect(lists).toEqual([[janitor], [host], [founder]]);
    expect((await stage.ask(colin, `accept ${mention(host)} for Dinner`)).text).toContain('is full');
  });

  test('waitlisting someone gives their seat to the next, and not back to them', async () => {
    const { stage, card } = await withDinner('for 1 person');
    await stage.press(alice, card, 'Going');
    await stage.ask(colin, 'waitlist Alice for Dinner');
    expect(listOn(card, 'Going')).toEqual([]);
    await stage.ask(colin, 'accept Alice for Dinner');
    await stage.press(host, card, 'Going');
    await stage.ask(colin, 'waitlist Alice for Dinner');
    expect([listOn(card, 'Going'), listOn(card, 'Waiting list')]).toEqual([[host], [alice]]);
  });

  test('switching approval off lets in those who asked, as far as the seats go', async () => {
    const { stage, card } = await withDinner('for 1 person');
    await stage.ask(colin, 'require approval for Dinner');
    for (const person of [alice, host]) await stage.press(person, card, 'Going');
    await stage.ask(colin, 'turn approval off for Dinner');
    expect([listOn(card, 'Going'), listOn(card, 'Waiting list')]).toEqual([[alice], [host]]);
  });

  test('a duty shows on the card and signs nobody up', async () => {
    const { stage, card } = await withDinner();
    expect((await stage.ask(janitor, 'give Mats the duty dishes at Dinner')).text).toContain('admin');
    expect((await stage.ask(colin, 'give Mats the duty head chef at Dinner')).notified).toEqual([mats]);
    expect(card.text).toContain(`Duties\n${mention(mats)}: head chef`);
    expect(listOn(card, 'Going')).toEqual([]);
    await stage.ask(colin, 'remove the duty of Mats at Dinner');
    expect(card.text).not.toContain(mats);
  });

  test("attendance is for the organiser and oneself, and another's history for admins in private", async () => {
    const { stage, card } = await withDinner();
    for (const person of [janitor, host]) await stage.press(person, card, 'Going');
    await stage.advance({ days: 2 });
    await stage.ask(colin, 'mark Janitor absent at Dinner');
    await stage.ask(colin, 'mark everyone present at Dinner');
    expect((await stage.ask(colin, 'attendance for Dinner')).text).toMatch(/was absent\n.*was there/);
    expect((await stage.ask(mona, 'attendance for Dinner')).text).not.toContain('was ');
    expect((await stage.ask(janitor, 'my events')).text).toMatch(/Dinner.*was absent/);

    expect((await stage.ask(colin, `events for ${mention(janitor)}`)).text).toContain('admin');
    const masked = await stage.ask(alice, `events for ${mention(janitor)}`);
    expect(masked.text).not.toContain('Dinner');
    expect(await stage.press(alice, masked, 'Show me privately')).toMatchObject({
      text: expect.stringContaining('was absent'),
      ephemeral: true,
    });
  });
});

test('"my data" holds sign-ups, and "forget me" frees the seat and leaves the event', async () => {
  const { stage, card } = await withDinner('for 1 person');
  for (const person of [colin, alice]) await stage.press(person, card, 'Going');
  await stage.dm(colin, 'create event Dentist tomorrow at 9am');
  const [file] = (await stage.dm(colin, 'my data')).files;
  expect(String(file.bytes)).toMatch(/Dentist.*"status": ?"going"/s);
  expect(String(file.bytes)).not.toContain(alice);

  await stage.askAndConfirm(colin, 'forget me');
  expect(await whoIs(stage, 'Going', 'Dinner')).toEqual([alice]);
  expect(card.text).not.toContain(colin);
  expect((await stage.dm(colin, 'events')).text).not.toContain('Dentist');
});
