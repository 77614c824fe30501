import { setTimeout as sleep } from 'node:timers/promises';
import { builtInSkills } from '../skills/index.js';
import { Access } from './access/access.js';
import { createAssistant } from './assistant/assistant.js';
import type { Bot } from './chat/bot.js';
import { Chat } from './chat/chat.js';
import { type Clock, SECOND, systemClock } from './clock.js';
import type { Config } from './config.js';
import { openDatabase } from './db/open.js';
import type { DiscordTransport } from './discord/transport.js';
import { loadSkills } from './extensions/index.js';
import type { Core } from './gate/core.js';
import { Gate } from './gate/gate.js';
import { sessionData } from './http/session-data.js';
import type { Log } from './log.js';
import { MetricsRegistry } from './prom-client.js';
import { Registry } from './registry/registry.js';
import { ServerEvents } from './runtime/server-events.js';
import { Transports } from './runtime/transports.js';
import { Worker } from './runtime/worker.js';
import { LocalDirectory } from './terminal/directory.js';

/** How long a stop waits for answers under way. */
const GRACE = 20 * SECOND;

export interface AppOptions {
  config: Config;
  log: Log;
  clock?: Clock;
  /** False for a command that neither joins Discord nor serves HTTP. */
  serve?: boolean;
  /** Told of a fault after the start that no retry can mend, such as a token that was reset. */
  onFatal?(error: Error): void;
}

export interface App extends Bot {
  /** Where HTTP listens, when it does. */
  url?: string;
  stop(): Promise<void>;
}

export async function startApp({ config, log, clock = systemClock, serve = true, onFatal }: AppOptions): Promise<App> {
  const database = await openDatabase(config.DATABASE_URL, log);
  /** Run last to first. */
  const closers: (() => unknown)[] = [() => database.close()];
  const close = async () => {
    for (const closer of closers.splice(0).reverse()) await closer();
  };
  try {
    const transports = new Transports();
    transports.local = { directory: new LocalDirectory(database), ready: () => true };
    const listed = {
      owners: config.DISCORD_OWNER_ID,
      admins: config.ROLE_ADMIN_IDS,
      contributors: config.ROLE_CONTRIBUTOR_IDS,
    };
    const core: Core = {
      config,
      clock,
      log,
      database,
      metrics: new MetricsRegistry(),
      access: new Access(listed, clock),
      registry: new Registry(config, log),
      directory: transports.directory,
      wake: () => worker.wake(),
    };
    const worker = new Worker(core, transports);
    closers.push(await loadSkills(core, builtInSkills, serve));
    core.registry.dataHooks.push(sessionData);
    const gate = new Gate(core);
    const chat = new Chat(core, gate, createAssistant(core, gate));
    const events = new ServerEvents(core);

    let discord: DiscordTransport | undefined;
    if (serve && config.DISCORD_TOKEN) {
      const { DiscordTransport } = await import('./discord/transport.js');
      discord = new DiscordTransport(core, chat, events, config.DISCORD_TOKEN);
      transports.discord = discord;
      closers.push(() => discord?.close());
    }
    let url: string | undefined;
    if (serve) {
      const { serveHttp } = await import('./http/server.js');
      const http = await serveHttp({ core, gate, transports }, builtInSkills);
      closers.push(http.close);
      url = http.url;
    }
    await discord?.connect();
    discord?.lost.catch((error) => onFatal?.(error));
    worker.start();

    const idle = async () => {
      await discord?.idle();
      await chat.idle();
      await worker.idle();
    };
    const stop = async () => {
      discord?.stopListening();
      await Promise.race([idle().then(() => worker.stop()), sleep(GRACE, undefined, { ref: false })]);
      void worker.stop();
      await close();
    };
    return { core, gate, chat, transports, url, idle, stop };
  } catch (error) {
    await close();
    throw error;
  }
}
