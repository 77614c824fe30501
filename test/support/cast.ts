// Who and what exists in the stand-in's Discord. Ids lie past 2^53, so a detour through Number shows.
const snowflake = (serial: number, tick = 0) =>
  String(900_000_000_000_000_000n + (BigInt(tick) << 22n) + BigInt(serial));

export const BOT = snowflake(7);

/** With two shards, the choir is on shard 0 and the chess club on shard 1. */
export const servers = { choir: snowflake(100, 1), chess: snowflake(200, 2) };

export const channels = {
  general: snowflake(101),
  /** A category, which holds `tour` and `tickets`. */
  concerts: snowflake(102),
  tour: snowflake(103),
  tickets: snowflake(104),
  /** Seen only by the bot, the host, the founder and Alice. */
  board: snowflake(105),
  log: snowflake(106),
  /** A public thread of `general`. */
  thread: snowflake(107),
  /** A private thread of `general`, with the bot, Alice and Colin in it. */
  privateThread: snowflake(108),
  /** The chess club's only channel. */
  openings: snowflake(201),
};

export const discordRoles = {
  bot: snowflake(151),
  /** Holds Manage Server. */
  moderators: snowflake(152),
  /** Holds Manage Channels. */
  janitors: snowflake(153),
  committee: snowflake(154),
  vetted: snowflake(155),
  muted: snowflake(156),
};

/** Each is shown under the key with a capital letter: `alice` is "Alice". */
export const people = {
  /** DISCORD_OWNER_ID. In both servers. */
  host: snowflake(11),
  /** Discord's owner of the choir. */
  founder: snowflake(12),
  /** Admin of #general after `stage.appoint()`. */
  alice: snowflake(13),
  /** Contributor in #general after `stage.appoint()`. */
  colin: snowflake(14),
  /** A plain member of both servers. */
  mona: snowflake(15),
  /** A plain member of the choir. */
  mats: snowflake(16),
  /** Holds Moderators. */
  moderator: snowflake(17),
  /** Holds Janitors. */
  janitor: snowflake(18),
  /** Holds Committee. */
  treasurer: snowflake(19),
  /** Discord's owner of the chess club, and not in the choir. */
  stranger: snowflake(20),
  /** In no server. */
  nomad: snowflake(21),
};

export const mention = (userId: string) => `<@${userId}>`;
export const roleMention = (roleId: string) => `<@&${roleId}>`;
export const channelMention = (channelId: string) => `<#${channelId}>`;
