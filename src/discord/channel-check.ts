import {
  PermissionFlagsBits as Bits,
  type GuildBasedChannel,
  type NonThreadGuildBasedChannel,
  OverwriteType,
} from 'discord.js';
import { ALL_NEEDED, bitsIn, type Holder, missingFrom, NEEDED, sendPermission } from './permissions.js';

export interface ChannelCheck {
  id: string;
  name: string;
  /** The permissions that the bot lacks and should have. */
  missing: string[];
  canWrite: boolean;
  /** Which of the ordinary members who see it can write there. */
  writers: 'all' | 'some' | 'none';
}

const STAFF =
  Bits.Administrator |
  Bits.ManageGuild |
  Bits.ManageChannels |
  Bits.ManageMessages |
  Bits.ModerateMembers |
  Bits.KickMembers |
  Bits.BanMembers;

/** Which ordinary members hold any of these permissions, judged by each role and each person with an overwrite. */
function holdersOf(channel: NonThreadGuildBasedChannel, wanted: bigint, bot: Holder): ChannelCheck['writers'] {
  const roles = channel.guild.roles.cache
    .filter(({ tags }) => !tags?.botId)
    .map(({ id }) => ({ id: '', roleIds: [id] }));
  const people = channel.permissionOverwrites.cache
    .filter(({ id, type }) => type === OverwriteType.Member && id !== bot.id)
    .map(({ id }) => ({ id, roleIds: [] }));
  const everyone = bitsIn(channel, { id: '', roleIds: [] });
  if (everyone & Bits.ViewChannel && everyone & wanted) return 'all';
  const readers = [...roles, ...people]
    .map((holder) => bitsIn(channel, holder))
    .filter((bits) => bits & Bits.ViewChannel && !(bits & STAFF));
  if (!readers.some((bits) => bits & wanted)) return 'none';
  return readers.every((bits) => bits & wanted) ? 'all' : 'some';
}

/** Undefined for a channel that the bot cannot see, or that is not for text. */
export function checkChannel(channel: GuildBasedChannel, bot: Holder): ChannelCheck | undefined {
  if (channel.isThread() || channel.isVoiceBased() || !(channel.isTextBased() || channel.isThreadOnly()))
    return undefined;
  const lacking = missingFrom(bitsIn(channel, bot), ALL_NEEDED);
  if (lacking.includes('ViewChannel')) return undefined;
  const forum = channel.isThreadOnly();
  const canWrite = !lacking.includes(sendPermission(channel));
  // In a forum, Send Messages is the right to open a post, which the bot never does.
  const writers = holdersOf(channel, forum ? Bits.SendMessages | Bits.SendMessagesInThreads : Bits.SendMessages, bot);
  const needless = forum
    ? 'SendMessages'
    : holdersOf(channel, Bits.SendMessagesInThreads, bot) === 'none' && 'SendMessagesInThreads';
  const missing = !canWrite && writers === 'none' ? [] : lacking.filter((name) => name !== needless);
  return { id: channel.id, name: channel.name, missing: missing.map((name) => NEEDED[name].en), canWrite, writers };
}
