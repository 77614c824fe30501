import {
  PermissionFlagsBits as Bits,
  ChannelFlags,
  type Guild,
  type GuildBasedChannel,
  PermissionsBitField,
} from 'discord.js';
import type { Power } from '../access/directory.js';
import type { Words } from '../language.js';

/** All that the bot needs, under the names that Discord shows. */
export const NEEDED = {
  ViewChannel: { en: 'View Channel', nb: 'Vis kanal' },
  SendMessages: { en: 'Send Messages', nb: 'Send meldinger' },
  SendMessagesInThreads: { en: 'Send Messages in Threads', nb: 'Send meldinger i tråder' },
  ReadMessageHistory: { en: 'Read Message History', nb: 'Les meldingshistorikk' },
  EmbedLinks: { en: 'Embed Links', nb: 'Bygg inn lenker' },
  AttachFiles: { en: 'Attach Files', nb: 'Legg ved filer' },
} as const satisfies Partial<Record<keyof typeof Bits, Words>>;

export type Needed = keyof typeof NEEDED;
export const ALL_NEEDED = Object.keys(NEEDED) as Needed[];

/** Only the chat of a voice room takes Connect, so the invite link does not ask for it. */
export const PERMISSION_NAMES = { ...NEEDED, Connect: { en: 'Connect', nb: 'Koble til' } } as const;
export type PermissionName = keyof typeof PERMISSION_NAMES;

/** The bot cannot view it, and the gateway has made up its name and overwrites. A thread is as its channel. */
export const isHidden = (channel: GuildBasedChannel): boolean =>
  !!(channel.isThread() ? channel.parent : channel)?.flags.has(ChannelFlags.ChannelObfuscated);

/** A forum takes no messages of its own: all that is said there is in threads. */
export const sendPermission = (channel: GuildBasedChannel): Needed =>
  channel.isThread() || channel.isThreadOnly() ? 'SendMessagesInThreads' : 'SendMessages';

const POWERS: readonly [Power, bigint][] = [
  ['administrator', Bits.Administrator],
  ['manageServer', Bits.ManageGuild],
  ['manageChannels', Bits.ManageChannels],
  ['manageRoles', Bits.ManageRoles],
];

export const powersOf = (bits: bigint): Power[] => POWERS.filter(([, bit]) => bits & bit).map(([power]) => power);

export function bitsOfRoles(guild: Guild, roleIds: readonly string[]): bigint {
  return roleIds.reduce((bits, id) => bits | (guild.roles.cache.get(id)?.permissions.bitfield ?? 0n), 0n);
}

export interface Holder {
  id: string;
  roleIds: readonly string[];
}

/** discord.js reckons this only for members in its cache, and that cache is off. */
export function bitsIn(channel: GuildBasedChannel, { id, roleIds }: Holder): bigint {
  const { guild } = channel;
  let bits = bitsOfRoles(guild, [guild.id, ...roleIds]);
  if (id === guild.ownerId || bits & Bits.Administrator) return PermissionsBitField.All;
  const overwrites = (channel.isThread() ? channel.parent : channel)?.permissionOverwrites.cache;
  if (!overwrites || isHidden(channel)) return 0n;
  for (const layer of [[guild.id], roleIds.filter((roleId) => roleId !== guild.id), [id]]) {
    for (const target of layer) bits &= ~(overwrites.get(target)?.deny.bitfield ?? 0n);
    for (const target of layer) bits |= overwrites.get(target)?.allow.bitfield ?? 0n;
  }
  return bits;
}

export const missingFrom = <Name extends PermissionName>(bits: bigint, wanted: readonly Name[]): Name[] =>
  wanted.filter((name) => !(bits & Bits[name]));
