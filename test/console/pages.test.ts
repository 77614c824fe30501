import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import {
  asOwner,
  inBrowser,
  openConsole,
  pagesIn,
  pickPerson,
  press,
  settled,
  told,
  visit,
} from '../support/browser.js';
import { channels, mention, openStage, people, until } from '../support/stage.js';

inBrowser("the console's pages", () => {
  test('the grid is changed by keyboard, and marks what expires and what is inherited', async () => {
    const { stage, page } = await asOwner('Roles');
    await page.getByRole('button', { name: 'Alice, #general: Admin' }).focus();
    for (const key of ['ArrowDown', 'Enter', 'ArrowRight', 'Tab', 'Tab']) {
      await page.keyboard.press(key);
      if (key === 'Enter') await page.getByRole('dialog', { name: 'Colin in #general' }).waitFor();
    }
    await page.keyboard.type('2 hours\n');
    await told(page, 'Colin is now admin');
    expect(await page.locator(':focus').getAttribute('aria-label')).toMatch(/^Colin, #general: Admin, until /);
    expect(await stage.roleOf(people.colin)).toBe('admin');

    await press(page, 'Alice, #general: Admin');
    await press(page, 'Inherit again');
    await told(page, 'Alice is now member');
    await page.getByRole('searchbox').fill('jan');
    await page.getByRole('button', { name: 'Janitor, #tour: Contributor, inherited' }).waitFor();
  });

  test('an assignment on a category or the server is removed from a cell that inherits it', async () => {
    const { stage, page } = await asOwner('Roles', async (stage) => {
      await stage.ask(people.host, `promote ${mention(people.mats)} to admin in this category`, { in: channels.tour });
      await stage.ask(people.host, `promote ${mention(people.mona)} to contributor server-wide`);
    });
    const alice = await openConsole(stage, people.alice);
    await press(alice, 'Mona, #general: Contributor, inherited');
    expect(await alice.getByRole('dialog').getByRole('button').allTextContents()).toEqual(['Cancel', 'Save']);

    await press(page, 'Mats, #tour: Admin, inherited');
    await press(page, 'Remove in the category');
    await told(page, 'Mats is now member');
    await press(page, 'Mona, #general: Contributor, inherited');
    await press(page, 'Remove server-wide');
    await told(page, 'Mona is now member');
    expect([await stage.roleOf(people.mats, channels.tickets), await stage.roleOf(people.mona)]).toEqual([
      'member',
      'member',
    ]);
  });

  test('suggested people are told apart, close on Escape, and do not swallow a click on Save', async () => {
    const { page, dialog } = await asOwner('Roles', async (stage) => void stage.discord.addPerson('Mats'));
    await press(page, 'Give a role');
    const person = dialog.getByRole('combobox', { name: 'Person' });
    await person.fill('Mats');
    await dialog.getByRole('option', { name: `Mats ${people.mats}` }).waitFor();
    await page.keyboard.press('Escape');
    await person.fill('Mona');
    await dialog.getByRole('option', { name: 'Mona' }).waitFor();
    await press(dialog, 'Save');
    await told(page, 'Mona is now contributor');
  });

  test('a large grid is paged by people, and reaches its last channel by scrolling', async () => {
    const { page } = await asOwner('Roles', async (stage) => {
      for (let i = 1; i <= 50; i++) stage.discord.addChannel(`room-${i}`);
      for (let i = 1; i <= 25; i++) {
        await stage.ask(people.host, `promote ${mention(stage.discord.addPerson(`Singer ${i}`))} to guest`);
      }
    });
    await press(page, 'Next');
    await page.getByText('Page 2 of 2').waitFor();
    expect(await page.getByRole('rowheader').count()).toBe(3);
    await until(async () => {
      await page.locator('.scroller').evaluate((scroller) => scroller.scrollBy(2000, 0));
      return page.getByRole('columnheader', { name: '#room-50' }).count();
    }, 'the last channel');
  });

  test('a refused change says why in its form, and keeps what was typed', async () => {
    const { page, dialog } = await asOwner('Roles');
    await press(page, 'Give a role');
    await pickPerson(dialog, 'Moderator');
    await press(dialog, 'Save');
    expect(await dialog.getByRole('alert').innerText()).toContain('Manage Server');
    expect(await dialog.getByRole('combobox', { name: 'Person' }).inputValue()).toBe('Moderator');
  });

  test('a mapping and a rule are added, explained by "Check access", and removed', async () => {
    const { stage, page, dialog, text } = await asOwner('Mappings and rules');
    await press(page, 'Add a mapping');
    await dialog.getByLabel('Discord role').selectOption({ label: '@Committee' });
    await dialog.getByLabel('Where').selectOption({ label: 'All of Concerts' });
    await press(dialog, 'Save');
    await told(page, '@Committee now gives contributor');
    expect(await stage.roleOf(people.treasurer, channels.tickets)).toBe('contributor');
    await press(page, 'Add a rule');
    await dialog.getByLabel('Kind').selectOption('require');
    await dialog.getByLabel('Requirement').selectOption({ label: '@Vetted' });
    await dialog.getByLabel('What').selectOption('rsvp');
    await dialog.getByLabel('Where').selectOption({ label: 'The whole server' });
    await press(dialog, 'Save');
    await told(page, 'Rule 1');

    await visit(page, 'Check access');
    await page.getByLabel('Channel').selectOption({ label: '#tour' });
    await pickPerson(page, 'Treasurer');
    await page
      .getByRole('region', { name: /^May not/ })
      .getByText('require @Vetted for rsvp')
      .waitFor();
    expect(await text()).toContain('the Discord role @Committee');

    await visit(page, 'Mappings and rules');
    await press(page.getByRole('region', { name: 'Rules' }), 'Remove');
    await told(page, 'Removed rule 1');
    expect((await stage.access(people.treasurer, channels.tour)).permissions).toContain('rsvp');
  });

  test('a proposal is approved, which runs it, and another rejected with a reason', async () => {
    const { stage, page, dialog } = await asOwner('Proposals', async (stage) => {
      const refusal = await stage.ask(people.mona, 'create event Picnic tomorrow at 2pm', { in: channels.tour });
      await stage.press(people.mona, refusal, 'Ask an admin');
      await stage.ask(people.mats, 'propose Shorter rehearsals');
    });
    await press(page.getByRole('listitem').filter({ hasText: 'Picnic' }), 'Approve');
    await told(page, 'approved');
    await page.getByRole('listitem').filter({ hasText: 'Picnic' }).waitFor({ state: 'detached' });
    await press(page, 'Reject');
    await dialog.getByLabel('Reason').fill('We need the practice');
    await press(dialog, 'Reject');
    await page.getByText('Nothing is waiting').waitFor();
    expect((await stage.ask(people.mona, 'events', { in: channels.tour })).text).toContain('Picnic');
    expect(stage.discord.sent(channels.general).at(-1).text).toContain('We need the practice');
  });

  test("a private thread's proposal is answered there, and not its channel's of the same number", async () => {
    const { page, text } = await asOwner('Proposals', async (stage) => {
      await stage.ask(people.mats, 'propose Shorter rehearsals');
      await stage.ask(people.colin, 'propose A secret gift', { in: channels.privateThread });
    });
    const secret = page.getByRole('listitem').filter({ hasText: 'A secret gift' });
    expect(await secret.innerText()).toContain('#general › ');
    await press(secret, 'Approve');
    await secret.waitFor({ state: 'detached' });
    expect(await text()).toContain('Shorter rehearsals');
  });

  test('the month shows each event on its day, where it can be deleted', async () => {
    const { page, dialog } = await asOwner('Calendar');
    await press(page, 'New event');
    await dialog.getByLabel('Title').fill('Spring concert');
    await dialog.getByLabel('When').fill('17 april at 00:30');
    await press(dialog, 'Create');
    await told(page, 'Spring concert');
    await press(page, 'Next month');
    await press(page.locator('.day', { has: page.locator('[datetime="2027-04-17"]') }), /Spring concert/);
    await press(dialog, 'Delete');
    await press(dialog, 'Confirm');
    await page.getByText('Nothing is planned this month').waitFor();
  });

  test('one date of a series is deleted or all of them, and that can be undone', async () => {
    const { page, dialog } = await asOwner('Calendar', (stage) =>
      stage.ask(people.colin, 'create event Rehearsal every monday at 18'),
    );
    const dates = page.getByRole('button', { name: /Rehearsal/ });
    for (const [which, left] of [
      ['Only this one', 2],
      ['The whole series', 0],
    ] as const) {
      await dates.last().click();
      await press(dialog, 'Delete');
      await dialog.getByLabel('Which dates').selectOption({ label: which });
      await press(dialog, 'Confirm');
      await until(async () => (await dates.count()) === left, `${left} dates`);
      await press(page, 'Undo');
      await until(async () => (await dates.count()) === 3, 'every date');
    }
  });

  test('a saved setting shows as the bot read it, and keeps the focus', async () => {
    const { page } = await asOwner('Skills');
    const pictures = page.getByRole('textbox', { name: 'Pictures' });
    for (const [typed, shown] of [
      ['', '10'],
      ['member 5', 'member 5, contributor 10'],
    ]) {
      await pictures.fill(typed);
      await page.keyboard.press('Enter');
      await until(async () => (await page.locator('input:focus').inputValue()).includes(shown), shown);
    }
  });

  test("a skill's settings follow it to the channel that it is kept to", async () => {
    const { page, dialog } = await asOwner('Skills');
    await press(page.getByRole('listitem').filter({ hasText: 'sign-ups' }), 'Channels');
    await dialog.getByLabel('#tour').check();
    await press(dialog, 'Save');
    await page.getByRole('listitem').getByText('Only in #tour').waitFor();
    await settled(page);
    await page.getByRole('textbox', { name: 'Reminders' }).fill('2 hours');
    await page.keyboard.press('Enter');
    await told(page, 'Saved');
  });

  test('memory is searched, and cleared only after Confirm', async () => {
    const { page, dialog, text } = await asOwner('Memory', async (stage) => {
      await stage.ask(people.colin, 'remember that the key is under the mat');
      await stage.ask(people.colin, 'remember that rehearsals start at seven');
    });
    await page.getByRole('searchbox').fill('rehearsal');
    await page.getByText('under the mat').waitFor({ state: 'detached' });
    await press(page, 'Clear all');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.press('Escape');
    await told(page, 'Cancelled');
    expect(await text()).toContain('start at seven');
    await press(page, 'Clear all');
    await press(dialog, 'Confirm');
    await page.getByText('Nothing fits that').waitFor();
  });

  test('a skill that is switched off loses its page', async () => {
    const { stage, page } = await asOwner('Skills');
    await page.getByRole('switch', { name: 'Memory' }).click();
    await page.getByRole('link', { name: 'Memory' }).waitFor({ state: 'detached' });
    expect((await stage.access(people.colin)).permissions).not.toContain('query:memory');
  });

  test('the chart has a bar for the day that the model was used', async () => {
    const { page } = await asOwner('Usage', (stage) => stage.ask(people.mona, 'tell me a story'));
    expect(await page.locator('.chart li').last().getAttribute('aria-label')).toBe('10 Mar: 1');
    expect(await page.getByRole('table').innerText()).toContain('Mona');
  });

  test('the audit log is paged, filtered and exported', async () => {
    const { page } = await asOwner('Audit log', async (stage) => {
      await stage.ask(people.mats, `promote ${mention(people.mats)} to admin`);
      for (let i = 0; i < 25; i++) await stage.ask(people.mona, 'myrole');
    });
    const rows = (count: number) =>
      page.waitForFunction((n) => document.querySelectorAll('tbody tr').length === n, count);
    await rows(25);
    await press(page, 'Next');
    await rows(3);
    await page.getByLabel('Any outcome').selectOption('refused');
    await rows(1);
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Export as CSV')]);
    const lines = (await readFile(await download.path(), 'utf8')).trim().split('\n');
    expect(lines.slice(1)).toEqual([expect.stringContaining(people.mats)]);
  });

  test('the owner sets up the server, names a server admin, and gives the server away', async () => {
    const { stage, page, dialog } = await asOwner('Server settings');
    await page.getByLabel('Moderation log').selectOption({ label: '#log' });
    await press(page.getByRole('listitem').filter({ hasText: 'Moderation log' }), 'Save');
    await told(page, 'to #log');
    await visit(page, 'Ownership');
    await press(page, 'Add a server admin');
    await pickPerson(dialog, 'Mona');
    await press(dialog, 'Save');
    await told(page, 'Mona is now admin server-wide');
    await press(page, 'Transfer ownership');
    await pickPerson(dialog, 'Mats', 'New owner');
    await press(dialog, 'Transfer');
    await press(dialog, 'Confirm');
    await page.getByText('You administer nothing').waitFor();
    await stage.idle();
    expect([await stage.roleOf(people.mona, channels.tour), await stage.roleOf(people.mats)]).toEqual([
      'admin',
      'owner',
    ]);
    expect(stage.discord.sent(channels.log)).toHaveLength(2);
  });

  test('names and texts that look like markup show as text', async () => {
    const name = '<img src=x onerror=alert(1)>';
    const { page, text } = await asOwner('Roles', async (stage) => {
      const person = stage.discord.addPerson(name);
      await stage.ask(people.host, `promote ${mention(person)} to contributor`);
      await stage.ask(person, `propose **${name}**`);
      await stage.ask(person, `remember that **${name}**`);
    });
    for (const [title, shown] of [
      ['Roles', name],
      ['Proposals', `**${name}**`],
      ['Memory', `**${name}**`],
      ['Audit log', name],
    ]) {
      await visit(page, title);
      await expect.poll(text, { timeout: 30_000 }).toContain(shown);
      expect(await page.locator('main img').count()).toBe(0);
    }
  });

  test('a page that cannot load says so, and loads when tried again', async () => {
    const { stage, page } = await asOwner('Roles');
    await stage.stop();
    await visit(page, 'Proposals');
    expect(await page.getByRole('alert').innerText()).toContain('does not answer');
    await stage.start();
    await press(page, 'Try again');
    await page.getByText('Nothing is waiting').waitFor();
  });

  test('every page fits a phone, in Norwegian and in the dark', async () => {
    const stage = await openStage({ signIn: true });
    await stage.appoint();
    const phone = { viewport: { width: 360, height: 740 }, locale: 'nb-NO', colorScheme: 'dark' } as const;
    const page = await openConsole(stage, people.founder, phone);
    await page.getByRole('heading', { name: 'Roller' }).waitFor();
    for (const title of await pagesIn(page)) {
      await press(page, 'Meny');
      await visit(page, title);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), title).toBe(360);
    }
    const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const dark = await background();
    await press(page, 'Meny');
    await page.getByLabel('Tema').selectOption('light');
    await page.getByLabel('Språk').selectOption('en');
    await page.reload();
    await page.getByRole('heading', { name: 'Ownership' }).waitFor();
    await settled(page);
    expect(await background()).not.toBe(dark);
  });
});
