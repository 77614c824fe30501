import type { App } from '../app.js';
import { MINUTE } from '../clock.js';
import { consoleAddress, LIFETIMES, offersDiscordSignIn, signInLink } from '../http/sessions.js';
import { LOCAL_OWNER } from '../terminal/directory.js';
import { withApp } from './setup.js';
import { userIdFrom } from './user-id.js';

/** To the terminal and never to the log, since the link is a secret. */
export async function printSignInLink({ core, url }: App, id = LOCAL_OWNER.id): Promise<void> {
  const link = await signInLink(core, { ...LOCAL_OWNER, id }, url ? Number(new URL(url).port) : undefined);
  console.log(`Open the console with this link. It works once, within ${LIFETIMES.link / MINUTE} minutes:\n${link}`);
}

export async function openConsole(given?: string): Promise<void> {
  const userId = given && userIdFrom(given);
  await withApp(async (app) => {
    const { config } = app.core;
    if (!config.DISCORD_TOKEN) return printSignInLink(app);
    if (offersDiscordSignIn(config)) return console.log(`Sign in with Discord at ${consoleAddress(config)}`);
    const id = userId ?? config.DISCORD_OWNER_ID[0];
    if (!id) console.log('You will be an operator only. To be yourself in Discord, run: portner console <user id>');
    await printSignInLink(app, id);
  });
}
