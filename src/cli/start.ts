import { type App, type AppOptions, startApp } from '../app.js';
import { SECOND } from '../clock.js';
import { exit } from './exit.js';
import { readSetup, type Setup, withApp } from './setup.js';

/** Resolves at the first SIGTERM or SIGINT. A later Ctrl-C ends the process at once, which loses no change. */
async function stopSignal(): Promise<void> {
  await new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, resolve);
  });
  // Not straight away: npm passes on a Ctrl-C that has already arrived.
  setTimeout(() => process.on('SIGINT', exit), SECOND).unref();
}

/** The limit guards against floods from Discord. Here it would only drop piped lines. */
const unlimited = ({ config, log }: Setup): Setup => ({
  config: { ...config, MESSAGES_PER_MINUTE: Number.MAX_SAFE_INTEGER },
  log,
});

/** Routine log lines would break up the conversation. */
function hush({ log }: Setup): void {
  if (log.level === 'info') log.level = 'warn';
}

async function chatInTerminal(app: App, stopped: Promise<void>): Promise<void> {
  const { openLocalChat } = await import('../terminal/local-chat.js');
  const { answering } = await openLocalChat(app, { input: process.stdin, output: process.stdout, stopped });
  // Whoever has left the terminal is not waiting for the answer.
  if (answering && process.stdin.isTTY) await exit();
}

export async function chat(): Promise<void> {
  const stopped = stopSignal();
  const setup = unlimited(readSetup());
  hush(setup);
  await withApp((app) => chatInTerminal(app, stopped), setup);
}

export async function start({ onReady }: { onReady(): void }): Promise<void> {
  const stopped = stopSignal();
  const setup = readSetup();
  const { config, log } = setup;
  process.on('unhandledRejection', (err) => log.error({ err }, 'Background work failed'));
  let onFatal: AppOptions['onFatal'];
  const failed = new Promise<never>((_, reject) => {
    onFatal = reject;
  });
  const starting = startApp({ ...(config.DISCORD_TOKEN ? setup : unlimited(setup)), onFatal });
  // A login can hang for as long as Discord is down, and a stop must not wait for that.
  const app = await Promise.race([starting, failed, stopped]);
  if (!app) return;
  onReady();

  const chatLocally = async () => {
    log.info('DISCORD_TOKEN is not set, so this is the local chat. `portner init` sets up Discord.');
    await (await import('./console.js')).printSignInLink(app);
    if (process.stdin.isTTY) hush(setup);
    await chatInTerminal(app, stopped);
    // Under a service manager the input ends at once, and the API is still wanted.
    if (!process.stdin.isTTY) await stopped;
  };
  try {
    await Promise.race([config.DISCORD_TOKEN ? stopped : chatLocally(), failed]);
    log.info(process.stderr.isTTY ? 'Stopping once the answers under way are done. Ctrl-C stops at once.' : 'Stopping');
  } finally {
    await app.stop();
  }
}
