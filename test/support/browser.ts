import { setTimeout as pause } from 'node:timers/promises';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { executablePath, launchChromium } from './chromium.js';
import { openStage, people, type Stage } from './stage.js';

/** Answers come late, so that a test which reads the page too early fails every time and not now and then. */
const LAG_MS = Number(process.env.TEST_LAG_MS ?? 60);

let browser: Browser;

/** Tests that need Chromium. Without it they are skipped with a warning, and in CI they fail. */
export function inBrowser(title: string, tests: () => void) {
  const missing = `Chromium is not on PATH, nor named by CHROMIUM, so these tests cannot run: ${title}`;
  if (!executablePath && process.env.CI) return test(title, () => expect.fail(missing));
  if (!executablePath) process.stderr.write(`${missing}\n`);
  describe.skipIf(!executablePath)(title, () => {
    beforeAll(async () => {
      browser = await launchChromium();
    });
    afterAll(() => browser.close());
    tests();
  });
}

/** A page that fails its test on a script error or a breach of the content security policy. */
export async function openPage(address: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ locale: 'en-GB', timezoneId: 'Europe/Oslo', ...options });
  await context.route('**/api/**', (route) => pause(LAG_MS).then(() => route.continue()));
  const page = await context.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (line) => line.text().includes('Content Security Policy') && faults.push(line.text()));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  return page;
}

/** The console, after signing in through Discord. */
export async function openConsole(stage: Stage, person: string, options?: BrowserContextOptions) {
  stage.discord.oauth.signedIn = person;
  const page = await openPage(stage.url, options);
  await page.getByRole('link', { name: /Discord/ }).click();
  await page.locator('.shell').waitFor();
  await settled(page);
  return page;
}

/** One page of the console as the founder sees it, with Alice and Colin appointed. */
export async function asOwner(title: string, prepare: (stage: Stage) => Promise<unknown> = async () => {}) {
  const stage = await openStage({ signIn: true });
  await stage.appoint();
  await prepare(stage);
  const page = await openConsole(stage, people.founder);
  await visit(page, title);
  return { stage, page, dialog: page.getByRole('dialog').last(), text: () => page.locator('main').innerText() };
}

export const settled = (page: Page) => page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));

export const pagesIn = (page: Page) => page.locator('.sidebar nav a').allTextContents();

export async function visit(page: Page, title: string) {
  await page.getByRole('link', { name: title, exact: true }).click();
  await page.getByRole('heading', { level: 1, name: title }).waitFor();
  await settled(page);
}

export const press = (within: Pick<Page, 'getByRole'>, name: string | RegExp) =>
  within.getByRole('button', { name, exact: true }).click();

export async function pickPerson(within: Pick<Page, 'getByRole'>, name: string, label = 'Person') {
  await within.getByRole('combobox', { name: label, exact: true }).fill(name.slice(0, 3));
  await within.getByRole('option', { name }).click();
}

/** Waits for the console to show this as the last thing that happened. */
export async function told(page: Page, text: string | RegExp) {
  await page.locator('.toast', { hasText: text }).waitFor();
  await settled(page);
}
