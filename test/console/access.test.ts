import { expect, test } from 'vitest';
import {
  inBrowser,
  openConsole,
  openPage,
  pagesIn,
  pickPerson,
  press,
  settled,
  told,
  visit,
} from '../support/browser.js';
import { channels, mention, openStage, people, until } from '../support/stage.js';
import { linkIn } from '../support/visitor.js';

const CHANNEL_PAGES = [
  'Roles',
  'Mappings and rules',
  'Check access',
  'Proposals',
  'Calendar',
  'Memory',
  'Skills',
  'Usage',
  'Audit log',
];

const columnsIn = (page) =>
  page.locator('.role-grid thead th[title]').evaluateAll((all) => all.map(({ title }) => title));

inBrowser('who sees what in the console', () => {
  test('a member is told that they administer nothing, and can sign out', async () => {
    const page = await openConsole(await openStage({ signIn: true }), people.mona);
    expect(await page.locator('main').innerText()).toContain('You administer nothing');
    expect(await pagesIn(page)).toEqual([]);
    await press(page, 'Sign out');
    await press(page.getByRole('dialog'), 'Sign out');
    await page.getByRole('link', { name: 'Sign in with Discord' }).waitFor();
  });

  test("a channel's admin gets their channel, and nothing of the server's or the owner's", async () => {
    const stage = await openStage({ signIn: true });
    await stage.appoint(channels.tour);
    await stage.ask(people.host, `deny ${mention(people.mats)} rsvp server-wide`);
    const page = await openConsole(stage, people.alice);
    expect(await pagesIn(page)).toEqual(CHANNEL_PAGES);
    expect(await columnsIn(page)).toEqual(['tour']);
    await press(page, 'Give a role');
    expect(await page.getByLabel('Where').locator('option').allTextContents()).toEqual(['#tour']);
    await page.keyboard.press('Escape');
    await visit(page, 'Mappings and rules');
    expect(await page.getByRole('listitem').innerText()).toContain('rsvp');
    expect(await page.getByRole('button', { name: 'Remove' }).count()).toBe(0);
    for (const title of CHANNEL_PAGES) {
      await visit(page, title);
      expect(await page.getByRole('alert').count(), title).toBe(0);
    }
    await page.goto(page.url().replace('audit', 'ownership'));
    await page.getByRole('heading', { name: 'Roles' }).waitFor();
  });

  test('a temporary server admin is offered nothing that would outlast them', async () => {
    const stage = await openStage({ signIn: true });
    await stage.ask(people.founder, `promote ${mention(people.mona)} to admin for 2 hours server-wide`);
    const page = await openConsole(stage, people.mona);
    expect(await pagesIn(page)).toEqual(CHANNEL_PAGES);
    for (const title of ['Mappings and rules', 'Skills']) {
      await visit(page, title);
      expect(await page.locator('main button').count(), title).toBe(0);
    }
  });

  test("an owner hands out one skill's settings, and that is all that its holder can change", async () => {
    const stage = await openStage({ signIn: true });
    const owner = await openConsole(stage, people.founder);
    expect(await pagesIn(owner)).toEqual([...CHANNEL_PAGES, 'Server settings', 'Ownership']);
    await visit(owner, 'Skills');
    await press(owner.getByRole('region', { name: 'Assistant' }), 'Hand out');
    await pickPerson(owner, 'Mona');
    await press(owner.getByRole('dialog'), 'Hand out');
    await told(owner, 'config:assistant');

    const mona = await openConsole(stage, people.mona);
    expect(await pagesIn(mona)).toEqual(['Calendar', 'Memory', 'Skills']);
    await visit(mona, 'Skills');
    expect(await mona.getByRole('heading', { level: 2 }).allTextContents()).toEqual(['Assistant']);
    await mona.getByLabel('Persona').fill('A cheerful alto');
    await mona.keyboard.press('Enter');
    await told(mona, 'Saved');
    expect((await stage.ask(people.founder, 'assistant settings')).text).toContain('A cheerful alto');
  });

  test('an operator enters a server only in support mode, under a banner', async () => {
    const stage = await openStage({ signIn: true });
    await stage.cli(['operator', 'add', people.nomad]);
    const page = await openConsole(stage, people.nomad);
    expect(await pagesIn(page)).toEqual(['Runtime', 'Servers', 'People']);
    expect(await page.getByRole('region', { name: 'Shards' }).innerText()).toContain('Up');
    await visit(page, 'Servers');
    await press(page.getByRole('listitem').filter({ hasText: 'Harbour Choir' }), 'Support');
    await page.getByLabel('Reason').fill('They asked for help');
    await press(page, 'Start');
    await page.locator('.banner').getByRole('link', { name: 'Harbour Choir' }).click();
    for (const title of [...CHANNEL_PAGES, 'Server settings']) {
      await visit(page, title);
      expect(await page.locator('.banner').innerText()).toContain('They asked for help');
      expect(await page.getByRole('alert').count(), title).toBe(0);
    }
    expect(await pagesIn(page)).not.toContain('Ownership');
    await press(page, 'End support');
    await page.getByRole('heading', { name: 'Runtime' }).waitFor();
  });

  test('an operator links a server, recovers it and blocks a person', async () => {
    const stage = await openStage({ signIn: true });
    const page = await openConsole(stage, people.host);
    await page.getByLabel('Server', { exact: true }).selectOption({ label: 'This installation' });
    await visit(page, 'Servers');
    await press(page.getByRole('listitem').filter({ hasText: 'Harbour Choir' }), 'Organisation');
    await page.getByRole('combobox', { name: 'Organisation' }).fill('Town hall');
    await press(page, 'Save');
    await press(page.getByRole('region', { name: 'Town hall' }), 'Recover');
    await page.getByLabel('User id').fill(people.mats);
    await page.getByLabel('Reason').fill('The founder has left');
    await press(page, 'Name as owner');
    await told(page, 'now the owner');
    expect(await stage.roleOf(people.mats)).toBe('owner');
    await visit(page, 'People');
    await press(page, 'Block');
    await page.getByLabel('User id').fill(people.mona);
    await page.keyboard.press('Enter');
    await page.getByRole('button', { name: 'Unblock' }).waitFor();
    expect((await stage.access(people.mona)).permissions).toEqual([]);
  });

  test("with no settings, the link printed at start opens the local chat's people and channels", async () => {
    const env = { DISCORD_TOKEN: '', DISCORD_OWNER_ID: '' };
    const stage = await openStage({ env, model: false, process: true, start: false });
    await stage.cli(['chat'], { input: '/in planning\npromote @john to admin\n/as kari\nmyrole\n' });
    await stage.start();
    const link = await until(() => linkIn(stage.output), 'the link');
    const page = await openPage(link);
    await page.getByRole('button', { name: 'john, #planning: Admin' }).waitFor();
    await press(page, 'kari, #general: Member, inherited');
    await page.getByLabel('Contributor', { exact: true }).check();
    await press(page, 'Save');
    await page.getByRole('button', { name: 'kari, #general: Contributor' }).waitFor();

    const again = await openPage(link);
    await settled(again);
    expect(await again.getByRole('alert').innerText()).toContain('has been used');
  });
});
