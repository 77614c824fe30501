import { expect, test } from 'vitest';
import { asOwner, inBrowser, openConsole, pagesIn, press, settled, told, visit } from '../support/browser.js';
import { mention, openStage, people } from '../support/stage.js';

inBrowser('the console when things go wrong', () => {
  test('a double click removes one rule, and not also the one that moves up under the pointer', async () => {
    const { page, text } = await asOwner('Mappings and rules', async (stage) => {
      await stage.ask(people.host, `deny ${mention(people.mats)} rsvp`);
      await stage.ask(people.host, `deny ${mention(people.mona)} rsvp`);
    });
    const calls = [];
    page.on('request', (request) => request.url().endsWith('roles.unrule') && calls.push(request.postDataJSON().input));
    await page.getByRole('button', { name: 'Remove' }).first().click();
    await page.getByText('Rule 1 ·').waitFor({ state: 'detached' });
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
    await visit(page, 'Roles');
    await visit(page, 'Mappings and rules');
    expect(calls).toEqual([{ number: 1 }]);
    expect(await text()).toContain('Rule 2');
  });

  test('the pages go when their user is demoted', async () => {
    const stage = await openStage({ signIn: true });
    await stage.appoint();
    const page = await openConsole(stage, people.alice);
    await stage.ask(people.founder, `demote ${mention(people.alice)}`);
    await page.getByRole('link', { name: 'Audit log' }).click();
    await page.getByText('You administer nothing').waitFor();
    expect(await pagesIn(page)).toEqual([]);
  });

  test('a lapsed session says so, and signing in leads back to the same page and channel', async () => {
    const { stage, page } = await asOwner('Calendar');
    await page.getByLabel('Channel').selectOption({ label: '#tour' });
    await visit(page, 'Roles');
    await stage.advance({ hours: 13 });
    await page.getByRole('link', { name: 'Memory' }).click();
    await page.getByText('Your session has ended').waitFor();
    await page.getByRole('link', { name: 'Sign in with Discord' }).click();
    await page.getByRole('heading', { name: 'Memory' }).waitFor();
    await page.getByRole('heading', { name: '#tour' }).waitFor();
  });

  test('a proposal that another has answered leaves the queue when it is tried', async () => {
    const { stage, page } = await asOwner('Proposals', (stage) => stage.ask(people.mona, 'propose New robes'));
    await stage.ask(people.alice, 'reject 1 too dear');
    await press(page, 'Approve');
    await told(page, 'already rejected');
    await page.getByText('Nothing is waiting').waitFor();
  });

  test('going back cancels a question', async () => {
    const { stage, page, dialog } = await asOwner('Memory', (stage) =>
      stage.ask(people.colin, 'remember that we sing'),
    );
    await press(page, 'Forget');
    await dialog.waitFor();
    await page.goBack();
    await dialog.waitFor({ state: 'detached' });
    expect((await stage.ask(people.colin, 'recall sing')).text).toContain('we sing');
  });

  test('an id stands in for a name that could not be looked up, until the next change', async () => {
    const { page, text } = await asOwner('Calendar', async (stage) => {
      await stage.ask(people.mona, 'propose New robes');
      await stage.ask(people.mona, 'propose A new piano');
    });
    let lookups = 0;
    await page.route('**/people?*', (route) => (++lookups === 1 ? route.abort() : route.fallback()));
    await visit(page, 'Proposals');
    expect(await text()).toContain(people.mona);
    expect(lookups).toBe(1);
    await press(page.getByRole('listitem').filter({ hasText: 'New robes' }), 'Approve');
    await told(page, 'approved');
    await page.locator('main').getByText('Mona').waitFor();
    await settled(page);
    expect(await text()).not.toContain(people.mona);
  });

  test("a proxy's own error is told as silence, and the menu stays", async () => {
    const { page } = await asOwner('Roles');
    await page.route('**/api/**', (route) => route.fulfill({ status: 502, json: { message: 'Bad gateway' } }));
    await visit(page, 'Proposals');
    await Promise.all([page.waitForResponse('**/api/me'), press(page, 'Try again')]);
    await visit(page, 'Usage');
    expect(await page.getByRole('alert').innerText()).toContain('does not answer');
  });
});
