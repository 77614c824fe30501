import {
  type APIApplication,
  type APIGuildMember,
  ApplicationFlags,
  type Client,
  DiscordAPIError,
  OAuth2Routes,
  PermissionsBitField,
  Routes,
} from 'discord.js';
import { SetupError } from '../setup-error.js';
import { type Credentials, createClient, fetchGuild, fetchServerList } from './client.js';
import { ALL_NEEDED, missingIn, NEEDED } from './permissions.js';

export interface Application {
  id: string;
  botId: string;
  name: string;
  /** The Message Content intent is switched on. */
  messageContent: boolean;
  /** Anyone can invite the bot. */
  public: boolean;
  /** Asks for the least permissions. */
  inviteLink: string;
}

export interface ServerReport {
  id: string;
  name: string;
  /** The text channels that the bot can see, each with the permissions that it lacks there. */
  channels: { id: string; name: string; missing: string[] }[];
}

export const BAD_TOKEN =
  'Discord refused DISCORD_TOKEN. In the developer portal, open Bot, press Reset Token, and put the new one in .env.';

export const PUBLIC_WARNING =
  'The application is public and ALLOWED_GUILD_IDS is unset, so anyone can invite the bot and own it in their server. Set ALLOWED_GUILD_IDS, or switch off Public Bot in the developer portal.';

const CONTENT_FLAGS = ApplicationFlags.GatewayMessageContent | ApplicationFlags.GatewayMessageContentLimited;

export async function fetchApplication({ rest }: Client): Promise<Application> {
  try {
    const { id, name, bot, bot_public, flags } = (await rest.get(Routes.currentApplication())) as APIApplication;
    const permissions = String(PermissionsBitField.resolve(ALL_NEEDED));
    const query = new URLSearchParams({ client_id: id, scope: 'bot applications.commands', permissions });
    return {
      id,
      name,
      botId: bot?.id ?? id,
      messageContent: (flags & CONTENT_FLAGS) !== 0,
      public: bot_public,
      inviteLink: `${OAuth2Routes.authorizationURL}?${query}`,
    };
  } catch (error) {
    throw error instanceof DiscordAPIError && error.status === 401 ? new SetupError(BAD_TOKEN) : error;
  }
}

export const unreachable = (cause: unknown): Error =>
  new Error('Discord did not answer. Check the network, and DISCORD_API_URL if it is set.', { cause });

async function withClient<T>(credentials: Credentials, use: (client: Client) => Promise<T>): Promise<T> {
  const client = createClient(credentials);
  try {
    return await use(client);
  } catch (error) {
    throw error instanceof SetupError ? error : unreachable(error);
  } finally {
    await client.destroy();
  }
}

/** Checks a token without logging in. Whatever it throws has a message that gives the cause and the fix. */
export const inspectApplication = (credentials: Credentials): Promise<Application> =>
  withClient(credentials, fetchApplication);

/** The first `most` servers that the bot is in, among `only` if that lists any. Throws as `inspectApplication` does. */
export function inspectServers(credentials: Credentials, only: readonly string[] = [], most = 25) {
  return withClient(credentials, async (client) => {
    const { botId } = await fetchApplication(client);
    const servers = (await fetchServerList(client)).filter(({ id }) => !only.length || only.includes(id));
    return Promise.all(servers.slice(0, most).map(({ id }) => reportOn(client, id, botId)));
  });
}

async function reportOn(client: Client, serverId: string, botId: string): Promise<ServerReport> {
  const guild = await fetchGuild(client, serverId);
  const { roles } = (await client.rest.get(Routes.guildMember(serverId, botId))) as APIGuildMember;
  const channels = guild.channels.cache
    .filter((channel) => channel.isTextBased() && !channel.isVoiceBased())
    .map((channel) => ({ channel, missing: missingIn(channel, { id: botId, roleIds: roles }, ALL_NEEDED) }))
    .filter(({ missing }) => !missing.includes('ViewChannel'))
    .map(({ channel: { id, name }, missing }) => ({ id, name, missing: missing.map((each) => NEEDED[each].en) }));
  return { id: serverId, name: guild.name, channels };
}
