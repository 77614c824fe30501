import {
  type APIApplication,
  type APIChannel,
  type APIGuildMember,
  ApplicationFlags,
  ChannelType,
  type Client,
  DiscordAPIError,
  PermissionsBitField,
  RESTJSONErrorCodes,
  type RouteLike,
  Routes,
} from 'discord.js';
import { PassingSetupError, SetupError } from '../setup-error.js';
import { type ChannelCheck, checkChannel } from './channel-check.js';
import { THREADS } from './channel-types.js';
import { type Credentials, createClient, fetchGuild, fetchServerList } from './client.js';
import { ALL_NEEDED } from './permissions.js';
import { hasCode } from './requests.js';

export interface Application {
  id: string;
  botId: string;
  name: string;
  /** The Message Content intent is switched on. */
  messageContent: boolean;
  /** Anyone can invite the bot. */
  public: boolean;
  /** An Interactions Endpoint URL takes every command and button away from the gateway. */
  hasEndpoint: boolean;
  /** Asks for the least permissions. */
  inviteLink: string;
}

export interface ServerReport {
  id: string;
  name: string;
  /** The text channels and forums that the bot can see. */
  channels: ChannelCheck[];
}

export interface ChannelReport {
  /** `unknown` is an id that Discord has no channel for, and `hidden` one that the bot may not see. */
  kind: 'channel' | 'category' | 'thread' | 'private thread' | 'dm' | 'unknown' | 'hidden';
  serverId?: string;
  /** A thread's channel. */
  parentId?: string;
  inForum?: boolean;
}

const INVITE_PAGE = 'https://discord.com/oauth2/authorize';

export const BAD_TOKEN =
  'Discord refused DISCORD_TOKEN. In the developer portal, open Bot, press Reset Token, and put the new one in .env.';

export const PUBLIC_WARNING =
  'The application is public and ALLOWED_GUILD_IDS is unset, so anyone can invite the bot and own it in their server. Set ALLOWED_GUILD_IDS, or switch off Public Bot in the developer portal.';

export const ENDPOINT_WARNING =
  'The application has an Interactions Endpoint URL, so Discord sends slash commands and buttons there and not to the bot. Clear it under General Information in the developer portal.';

const FORUMS = [ChannelType.GuildForum, ChannelType.GuildMedia];
const CONTENT_FLAGS = ApplicationFlags.GatewayMessageContent | ApplicationFlags.GatewayMessageContentLimited;

const get = ({ rest }: Client, route: RouteLike): Promise<unknown> =>
  rest.get(route).catch((error) => {
    throw error instanceof DiscordAPIError && error.status === 401 ? new SetupError(BAD_TOKEN) : error;
  });

export async function fetchApplication(client: Client): Promise<Application> {
  const { id, name, bot, bot_public, flags, interactions_endpoint_url } = (await get(
    client,
    Routes.currentApplication(),
  )) as APIApplication;
  const permissions = String(PermissionsBitField.resolve(ALL_NEEDED));
  const query = new URLSearchParams({ client_id: id, scope: 'bot applications.commands', permissions });
  return {
    id,
    name,
    botId: bot?.id ?? id,
    messageContent: (flags & CONTENT_FLAGS) !== 0,
    public: bot_public,
    hasEndpoint: !!interactions_endpoint_url,
    inviteLink: `${INVITE_PAGE}?${query}`,
  };
}

function reasonFor(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if ('status' in error) return `HTTP ${error.status}`;
  return error.name === 'AbortError' ? 'timed out' : error.message || String('code' in error ? error.code : error.name);
}

export const unreachable = (cause: unknown): Error =>
  new PassingSetupError(
    `Discord did not answer (${reasonFor(cause)}). Check the network, and DISCORD_API_URL if it is set.`,
  );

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
  const channels = [...guild.channels.cache.values()].flatMap(
    (channel) => checkChannel(channel, { id: botId, roleIds: roles }) ?? [],
  );
  return { id: serverId, name: guild.name, channels };
}

/** What each id is, archived threads included. Throws as `inspectApplication` does. */
export function inspectChannels(credentials: Credentials, ids: readonly string[]) {
  return withClient(credentials, async (client) => {
    const reports = new Map<string, ChannelReport>();
    for (const id of ids) reports.set(id, await reportOnChannel(client, id));
    return reports;
  });
}

async function fetchChannel(client: Client, id: string): Promise<APIChannel | 'unknown' | 'hidden'> {
  try {
    return (await get(client, Routes.channel(id))) as APIChannel;
  } catch (error) {
    if (hasCode(error, RESTJSONErrorCodes.MissingAccess)) return 'hidden';
    if (hasCode(error, RESTJSONErrorCodes.UnknownChannel, RESTJSONErrorCodes.InvalidFormBodyOrContentType))
      return 'unknown';
    throw error;
  }
}

async function reportOnChannel(client: Client, id: string): Promise<ChannelReport> {
  const channel = await fetchChannel(client, id);
  if (typeof channel === 'string') return { kind: channel };
  const serverId = 'guild_id' in channel ? channel.guild_id : undefined;
  if (!serverId) return { kind: 'dm' };
  if (channel.type === ChannelType.GuildCategory) return { kind: 'category', serverId };
  const parentId = THREADS.includes(channel.type) && 'parent_id' in channel && channel.parent_id;
  if (!parentId) return { kind: 'channel', serverId };
  if (channel.type === ChannelType.PrivateThread) return { kind: 'private thread', serverId, parentId };
  const parent = await fetchChannel(client, parentId);
  return { kind: 'thread', serverId, parentId, inForum: typeof parent !== 'string' && FORUMS.includes(parent.type) };
}
