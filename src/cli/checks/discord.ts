import type { Config } from '../../config.js';
import {
  ENDPOINT_WARNING,
  inspectApplication,
  inspectServers,
  PUBLIC_WARNING,
  type ServerReport,
} from '../../discord/inspect.js';
import { type Finding, fault, ok, warning } from '../../sdk/finding.js';

const MOST_SERVERS = 25;
const CHANNELS_NAMED = 8;

/** One line for each set of permissions that is lacking. */
function lacksIn(channels: ServerReport['channels']): string[] {
  const byLack = new Map<string, string[]>();
  for (const channel of channels) {
    const lack = channel.missing.join(', ');
    byLack.set(lack, [...(byLack.get(lack) ?? []), `#${channel.name}`]);
  }
  return [...byLack].map(([lack, names]) => {
    const more = names.length > CHANNELS_NAMED ? ` and ${names.length - CHANNELS_NAMED} more` : '';
    return `the bot lacks ${lack} in ${names.slice(0, CHANNELS_NAMED).join(', ')}${more}`;
  });
}

function permissionFindings({ name, channels }: ServerReport): Finding[] {
  if (!channels.length) return [fault(`${name}: the bot sees no text channel. Give its role View Channel in one.`)];
  const writable = channels.filter(({ canWrite }) => canWrite).length;
  if (!writable) return [fault(`${name}: the bot can write in no channel. Give its role Send Messages in one.`)];
  const lacking = channels.filter(({ missing }) => missing.length);
  if (!lacking.length) {
    const readOnly = channels.length - writable;
    const apart = readOnly ? `, but for ${readOnly} that members can only read` : '';
    return [ok(`${name}: the bot has its permissions in every channel that it sees (${channels.length})${apart}.`)];
  }
  // Such as announcements, which one role writes and the rest read.
  const perhapsMeant = lacking.filter(({ canWrite, writers }) => !canWrite && writers === 'some');
  return [
    ...lacksIn(lacking.filter((channel) => !perhapsMeant.includes(channel))).map((lack) =>
      fault(`${name}: ${lack}. Allow that under Edit Channel, Permissions, or hide the channel from it.`),
    ),
    ...lacksIn(perhapsMeant).map((lack) =>
      warning(
        `${name}: ${lack}, where only some members write. If it should answer there, allow that under Edit Channel, Permissions.`,
      ),
    ),
  ];
}

/** Copy Server ID is in the nearest menu, and a server's id is also that of its @everyone role. */
function misplacedId({ id, name }: ServerReport, { DISCORD_OWNER_ID, ROLE_ADMIN_IDS }: Config): Finding[] {
  return Object.entries({ DISCORD_OWNER_ID, ROLE_ADMIN_IDS })
    .filter(([, ids]) => ids.includes(id))
    .map(([setting]) =>
      fault(`${setting} holds the id of the server ${name}. Right-click a person and choose Copy User ID.`),
    );
}

export async function* checkDiscord(config: Config): AsyncGenerator<Finding> {
  const { DISCORD_TOKEN, DISCORD_API_URL, DISCORD_CLIENT_ID, ALLOWED_GUILD_IDS } = config;
  if (!DISCORD_TOKEN)
    return yield warning('DISCORD_TOKEN is not set, so there is only the local chat. Run `portner init`.');
  const credentials = { DISCORD_TOKEN, DISCORD_API_URL };

  const application = await inspectApplication(credentials);
  yield ok(`The token belongs to ${application.name}.`);
  yield ok(
    `No privileged intent is needed. Message Content is ${application.messageContent ? 'on, and is used' : 'off'}.`,
  );
  if (application.hasEndpoint) yield fault(ENDPOINT_WARNING);
  if (application.public && !ALLOWED_GUILD_IDS.length) yield warning(PUBLIC_WARNING);
  if (DISCORD_CLIENT_ID && DISCORD_CLIENT_ID !== application.id) {
    yield warning(`DISCORD_CLIENT_ID is not this bot's application. Set it to ${application.id}.`);
  }

  const servers = await inspectServers(credentials, ALLOWED_GUILD_IDS, MOST_SERVERS);
  if (!servers.length) {
    yield warning(
      `The bot is in no server${ALLOWED_GUILD_IDS.length ? ' of ALLOWED_GUILD_IDS' : ''}. Invite it: ${application.inviteLink}`,
    );
  }
  if (servers.length && servers.length < MOST_SERVERS) {
    for (const id of ALLOWED_GUILD_IDS.filter((id) => !servers.some((server) => server.id === id)))
      yield warning(`The bot is not in server ${id} of ALLOWED_GUILD_IDS. Correct the id, or invite it there.`);
  }
  yield* servers.flatMap((server) => misplacedId(server, config));
  yield* servers.flatMap(permissionFindings);
  if (servers.length === MOST_SERVERS) yield ok(`Only the first ${MOST_SERVERS} servers are checked.`);
}
