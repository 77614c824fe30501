import { batches } from '../db/database.js';
import type { Words } from '../language.js';

/** The Discord permissions that give a role. */
export type Power = 'administrator' | 'manageServer' | 'manageChannels' | 'manageRoles';

export interface Person {
  id: string;
  /** The display name: their own text, so escape it. */
  name: string;
}

export interface Member extends Person {
  /** Their Discord roles. In a server that includes @everyone, whose id is the server's. */
  roleIds: readonly string[];
  /** Held server-wide, through those roles. */
  powers: readonly Power[];
  /** When their present membership began, in ISO 8601. */
  joinedAt?: string;
  /** Not in the server, or not the person whose DM it is. */
  absent?: boolean;
  bot?: boolean;
}

export interface Place {
  /** The channel, thread or DM where the message was written, and where answers go. */
  id: string;
  kind: 'channel' | 'thread' | 'private thread' | 'dm';
  name: string;
  /** The channel whose roles and rules apply: for a thread, its parent. */
  channelId: string;
  /** Whose data is made here: a private thread's own id, else `channelId`. */
  spaceId: string;
  categoryId: string | null;
  /** Null in a DM. */
  serverId: string | null;
  /** The server's owner according to Discord. */
  serverOwnerId: string | null;
  /** Hidden from @everyone, so that what happens here is not retold in other channels. */
  restricted: boolean;
  /** A post in a forum, whose channel takes no messages of its own. */
  inForum?: boolean;
  /** In a DM, the person whose it is. */
  recipientId?: string;
}

export interface DiscordRole {
  id: string;
  name: string;
  powers: readonly Power[];
  /** A bot's own role, which no person can hold. */
  ofBot?: boolean;
}

export interface Channel {
  id: string;
  name: string;
  kind: 'channel' | 'category';
  categoryId: string | null;
}

export interface Server {
  id: string;
  name: string;
  ownerId: string;
  /** Such as `no` or `en-GB`. It is `en-US` wherever nobody has chosen one. */
  locale?: string;
  roles: readonly DiscordRole[];
  /** In Discord's order, without threads. */
  channels: readonly Channel[];
}

export interface Attachment {
  name: string;
  size: number;
  contentType?: string;
  url: string;
  /** A kept copy, for when the address has expired. */
  bytes?: Buffer;
}

/** The answer needs Discord, and Discord does not give it. */
export class DirectoryUnavailable extends Error {}

/**
 * What a transport knows of people and places. Any call may wait for the network or throw
 * `DirectoryUnavailable`, so none is made inside a transaction. An answer is at most 60 s old.
 */
export interface Directory {
  /** Undefined, without asking Discord, for a channel that the bot has never seen. */
  place(channelId: string): Promise<Place | undefined>;
  /** Undefined for a server that the bot is not in, or does not serve. */
  server(serverId: string): Promise<Server | undefined>;
  /** Every server that the installation serves, on any shard. */
  servers(): Promise<Pick<Server, 'id' | 'name'>[]>;
  /** Undefined for someone who is not in the server. */
  member(serverId: string, userId: string): Promise<Member | undefined>;
  /** Members with this user name, display name or nickname, in any case; with `prefix`, those that begin so. */
  findMembers(serverId: string, name: string, options?: { prefix?: boolean }): Promise<Member[]>;
  /** Those of these channels, categories and threads that the member can see; for `'bot'`, that the bot can. */
  visible(serverId: string, viewer: Member | 'bot', ids: readonly string[]): Promise<Set<string>>;
  /** Why the bot cannot post in a channel or thread, with the fix, in whole sentences. Undefined when it can. */
  whyCannotPost(channelId: string): Promise<Words | undefined>;
  /** Throws `RangeError` past `maxBytes`. */
  download(attachment: Attachment, maxBytes: number): Promise<Buffer>;
}

/** The spaces whose data can be read in a place: a private thread also sees its channel's. */
export const spacesOf = ({ spaceId, channelId }: Place): string[] =>
  spaceId === channelId ? [spaceId] : [spaceId, channelId];

export const absentMember = (id: string, name = id): Member => ({ id, name, roleIds: [], powers: [], absent: true });

/** Ids of the local chat's people and places begin so. Discord's are digits. */
export const LOCAL_PREFIX = 'local:';
export const isLocal = (id: string): boolean => id.startsWith(LOCAL_PREFIX);

/** Who someone is in a place, absent when they do not belong there. */
export async function memberAt(directory: Directory, place: Place, userId: string): Promise<Member> {
  if (place.serverId) return (await directory.member(place.serverId, userId)) ?? absentMember(userId);
  return { ...absentMember(userId), absent: place.recipientId !== userId };
}

/** A look-up's time limit includes its wait for Discord's rate limit, so a long queue of them would never finish. */
const LOOKUPS_AT_ONCE = 5;

/** Those of these people who are in the server. */
export async function membersAmong(directory: Directory, serverId: string, ids: readonly string[]): Promise<Member[]> {
  const found: (Member | undefined)[] = [];
  for (const some of batches(ids, LOOKUPS_AT_ONCE)) {
    found.push(...(await Promise.all(some.map((id) => directory.member(serverId, id)))));
  }
  return found.filter((member) => member !== undefined);
}
