import {
  Client,
  type Guild,
  type GuildBasedChannel,
  Options,
  type RESTGetAPICurrentUserGuildsResult,
  Routes,
} from 'discord.js';
import { MINUTE, SECOND } from '../clock.js';
import type { Config } from '../config.js';
import { isHidden } from './permissions.js';

export type Credentials = Pick<Config, 'DISCORD_API_URL'> & { DISCORD_TOKEN: string };

const SERVERS_A_PAGE = 200;

/** A client that keeps servers, channels and roles, and nothing that grows with traffic. It can use REST at once. */
export function createClient({ DISCORD_TOKEN, DISCORD_API_URL }: Credentials): Client {
  const client = new Client({
    intents: [],
    shards: 'auto',
    // Unused with 'auto'. Left at 1, discord.js would read SHARD_COUNT from the environment itself, and fail on ''.
    shardCount: 2,
    rest: { api: DISCORD_API_URL.replace(/(\/v\d+)?\/*$/, ''), timeout: 15 * SECOND, handlerSweepInterval: MINUTE },
    makeCache: Options.cacheWithLimits({
      GuildEmojiManager: 0,
      GuildMemberManager: 0,
      GuildScheduledEventManager: 0,
      GuildStickerManager: 0,
      MessageManager: 0,
      PresenceManager: 0,
      StageInstanceManager: 0,
      ThreadMemberManager: 0,
      UserManager: 0,
      VoiceStateManager: 0,
    }),
  });
  client.rest.setToken(DISCORD_TOKEN);
  return client;
}

/** Brings a server's owner, roles and channels up to date without the gateway. */
export async function fetchGuild(client: Client, serverId: string): Promise<Guild> {
  const guild = await client.guilds.fetch({ guild: serverId, force: true, withCounts: false });
  const present = await guild.channels.fetch();
  // The list leaves out hidden channels, whose rules must not be taken for those of deleted ones.
  dropChannels(guild, (channel) => !present.has(channel.id) && (channel.isThread() || !isHidden(channel)));
  return guild;
}

export function dropGuild(client: Client, serverId: string): void {
  const guild = client.guilds.cache.get(serverId);
  if (guild) dropChannels(guild, () => true);
  client.guilds.cache.delete(serverId);
}

function dropChannels(guild: Guild, gone: (channel: GuildBasedChannel) => boolean): void {
  guild.channels.cache.sweep((channel, id) => {
    if (gone(channel)) guild.client.channels.cache.delete(id);
    return gone(channel);
  });
}

/** The servers that the bot is in, on every shard. */
export async function fetchServerList({ rest }: Client): Promise<{ id: string; name: string }[]> {
  const servers: { id: string; name: string }[] = [];
  for (;;) {
    const query = new URLSearchParams({ limit: String(SERVERS_A_PAGE), after: servers.at(-1)?.id ?? '0' });
    const page = (await rest.get(Routes.userGuilds(), { query })) as RESTGetAPICurrentUserGuildsResult;
    servers.push(...page.map(({ id, name }) => ({ id, name })));
    if (page.length < SERVERS_A_PAGE) return servers;
  }
}
