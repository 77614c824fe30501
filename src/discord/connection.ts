import {
  type Client,
  Events,
  GatewayCloseCodes,
  type GatewayDispatchEvents,
  type GatewayDispatchPayload,
  GatewayIntentBits,
  IntentsBitField,
  ShardClientUtil,
} from 'discord.js';
import { MINUTE, SECOND } from '../clock.js';
import type { Core } from '../gate/core.js';
import { Gauge } from '../prom-client.js';
import { PassingSetupError, SetupError } from '../setup-error.js';
import { createClient } from './client.js';
import {
  type Application,
  BAD_TOKEN,
  ENDPOINT_WARNING,
  fetchApplication,
  PUBLIC_WARNING,
  unreachable,
} from './inspect.js';
import { persistently } from './requests.js';
import { watchToken } from './token.js';

const UPGRADE = 'Upgrade Portner.';
const NO_GATEWAY = "Discord's gateway does not answer, and is tried again. Check that the network lets WebSockets out.";

/** After these, connecting again cannot help, and a thousand tries in a day would cost the bot its token. */
const FATAL: Partial<Record<number, string>> = {
  [GatewayCloseCodes.AuthenticationFailed]: BAD_TOKEN,
  [GatewayCloseCodes.InvalidShard]: 'The shard is not valid. Check SHARD_COUNT and SHARD_IDS.',
  [GatewayCloseCodes.ShardingRequired]:
    'The bot is in too many servers for its shards. Raise SHARD_COUNT, or unset it.',
  [GatewayCloseCodes.InvalidAPIVersion]: `This version of its API is retired. ${UPGRADE}`,
  [GatewayCloseCodes.InvalidIntents]: `The intents are not valid. ${UPGRADE}`,
  [GatewayCloseCodes.DisallowedIntents]:
    'The Message Content intent was switched off. Start again to run without it, or switch it on under Bot in the developer portal.',
};

/** discord.js declines to make the login that would cost the bot its token. */
function outOfLogins(error: unknown): Error | undefined {
  const until = error instanceof Error && /^Not enough sessions.* resets at (\S+)/.exec(error.message)?.[1];
  if (!until) return undefined;
  return new PassingSetupError(
    `The bot has used up Discord's logins for the day, and can start after ${until}. Find out what keeps restarting it.`,
  );
}

type DataOf<Event> = (GatewayDispatchPayload & { t: Event })['d'];

/** The gateway: logging in, which shards are here and whether they are up. */
export class Connection {
  readonly client: Client;
  /** Rejects with a `SetupError` when Discord closes the connection for good, or refuses the token. */
  readonly lost: Promise<never>;
  #application: Application | undefined;
  readonly #downSince = new Map<number, number>();

  constructor(
    private readonly core: Core,
    token: string,
  ) {
    const { config, log, clock, metrics } = core;
    const client = createClient({ ...config, DISCORD_TOKEN: token });
    this.client = client;
    client.token = token;
    if (config.SHARD_COUNT) {
      client.options.shardCount = config.SHARD_COUNT;
      client.options.shards = config.SHARD_IDS ?? Array.from({ length: config.SHARD_COUNT }, (_, id) => id);
    }

    const down = (shard: number) => {
      if (this.#downSince.has(shard)) return;
      this.#downSince.set(shard, clock.now());
      if (client.isReady()) log.warn({ shard }, 'Lost the connection to Discord');
      else if (!client.readyTimestamp) log.warn({ shard }, NO_GATEWAY);
    };
    const up = (shard: number) => this.#downSince.delete(shard) && log.info({ shard }, 'Connected to Discord again');
    client.on(Events.ShardReconnecting, down).on(Events.ShardReady, up).on(Events.ShardResume, up);
    client.on(Events.ShardError, (err, shard) => log.debug({ err, shard }, 'The gateway reported an error'));
    client.on(Events.Error, (err) => log.error({ err }, 'discord.js reported an error'));
    this.lost = new Promise((_, reject) => {
      watchToken(client, reject);
      client.on(Events.ShardDisconnect, ({ code }, shard) => {
        down(shard);
        reject(new SetupError(`Discord closed the connection with code ${code}. ${FATAL[code] ?? UPGRADE}`));
      });
    });
    this.lost.catch(() => undefined);

    const downSince = this.#downSince;
    new Gauge({
      name: 'portner_gateway_up',
      help: 'Whether each shard is connected to Discord.',
      labelNames: ['shard'],
      registers: [metrics],
      collect() {
        this.reset();
        for (const { id } of client.ws.shards.values()) this.set({ shard: String(id) }, Number(!downSince.has(id)));
      },
    });
    new Gauge({
      name: 'portner_gateway_ping_seconds',
      help: 'The round trip of the last heartbeat.',
      labelNames: ['shard'],
      registers: [metrics],
      collect() {
        this.reset();
        for (const { id, ping } of client.ws.shards.values())
          if (ping >= 0) this.set({ shard: String(id) }, ping / SECOND);
      },
    });
  }

  /** Known from before the first event arrives. */
  get application(): Application {
    if (!this.#application) throw new Error('Not connected to Discord yet');
    return this.#application;
  }

  get up(): boolean {
    return this.client.isReady() && this.#downSince.size === 0;
  }

  get hasEveryShard(): boolean {
    const { SHARD_IDS, SHARD_COUNT } = this.core.config;
    return !SHARD_IDS || new Set(SHARD_IDS).size === SHARD_COUNT;
  }

  async open(): Promise<void> {
    const { config, log } = this.core;
    const { client } = this;
    try {
      const application = await persistently(() => fetchApplication(client));
      this.#application = application;
      client.options.intents = new IntentsBitField([
        GatewayIntentBits.Guilds,
        GatewayIntentBits.GuildMessages,
        ...(config.DIRECT_MESSAGES ? [GatewayIntentBits.DirectMessages] : []),
        ...(application.messageContent ? [GatewayIntentBits.MessageContent] : []),
      ]);
      const ready = new Promise((resolve) => client.once(Events.ClientReady, resolve));
      await Promise.race([this.lost, client.login().then(() => ready)]);
    } catch (error) {
      throw error instanceof SetupError ? error : (outOfLogins(error) ?? unreachable(error));
    }
    const { name, inviteLink, messageContent, public: isPublic } = this.application;
    log.info({ servers: client.guilds.cache.size, messageContent }, `Connected to Discord as ${name}`);
    log.info(`Invite the bot to a server: ${inviteLink}`);
    if (isPublic && !config.ALLOWED_GUILD_IDS.length) log.warn(PUBLIC_WARNING);
    if (this.application.hasEndpoint) log.warn(ENDPOINT_WARNING);
  }

  /** Events as Discord sends them, which do not depend on what discord.js has cached. */
  on<Event extends GatewayDispatchEvents>(event: Event, listener: (data: DataOf<Event>, shard: number) => void): void {
    this.client.ws.on(event, (data: unknown, shard) => listener(data as DataOf<Event>, shard));
  }

  shardOf(serverId: string): number {
    const count = this.client.options.shardCount ?? 1;
    return count === 1 ? 0 : ShardClientUtil.shardIdForGuildId(serverId, count);
  }

  runsShard(shard: number): boolean {
    return this.core.config.SHARD_IDS?.includes(shard) ?? true;
  }

  /** Whether the gateway has kept this process's copy of a server current to within a minute. */
  follows(serverId: string): boolean {
    const shard = this.shardOf(serverId);
    const downSince = this.#downSince.get(shard);
    return this.runsShard(shard) && (downSince === undefined || this.core.clock.now() - downSince < MINUTE);
  }

  serves(serverId: string): boolean {
    const allowed = this.core.config.ALLOWED_GUILD_IDS;
    return !allowed.length || allowed.includes(serverId);
  }
}
