import { BOT } from '../cast.js';
import { commandsBody, enforce, Refusal } from './limits.js';
import type { DiscordStandIn } from './stand-in.js';
import { isThread } from './world.js';

export class Redirect {
  constructor(public location: string) {}
}

function known(value, code, noun) {
  if (!value) throw new Refusal(404, code, `Unknown ${noun}`);
  return value;
}

/** The REST API, as handlers by route. A handler that returns nothing answers 204. */
export function routesOf(discord: DiscordStandIn) {
  const { world, messages, interactions, oauth } = discord;

  const caller = ({ headers: { authorization } }, scope?: string) => {
    const userId = authorization === `Bot ${discord.token}` ? BOT : scope && oauth.bearer(authorization, scope);
    if (!userId) throw new Refusal(401, 0, '401: Unauthorized');
    return userId;
  };
  const server = ({ params }) =>
    known(world.member(params.server, BOT) && world.servers.get(params.server), 10004, 'Guild');
  const channel = ({ params }) => {
    const found = known(world.channels.get(params.channel), 10003, 'Channel');
    if (!world.sees(BOT, found.id)) throw new Refusal(403, 50001, 'Missing Access');
    return found;
  };
  const application = () => ({
    id: BOT,
    name: 'Portner',
    bot: world.users.get(BOT),
    bot_public: discord.application.public,
    flags: discord.applicationFlags,
    interactions_endpoint_url: discord.application.endpoint,
  });

  const forBots = {
    'GET /gateway/bot': () => ({
      url: discord.gateway.url,
      shards: discord.application.shards,
      session_start_limit: {
        total: 1000,
        remaining: discord.application.loginsLeft,
        reset_after: 86_400_000,
        max_concurrency: 16,
      },
    }),
    'GET /applications/@me': application,
    'GET /oauth2/applications/@me': application,
    'GET /applications/:application/commands': ({ query }) =>
      query.get('with_localizations') === 'true' ? discord.commands : withoutLocalizations(discord.commands),
    'PUT /applications/:application/commands': ({ body }) => {
      enforce(commandsBody, body);
      const assigned = () => ({
        id: discord.nextId(),
        application_id: BOT,
        version: discord.nextId(),
        nsfw: false,
        integration_types: [0, 1],
      });
      discord.commands = body.map((command) => ({ type: 1, ...assigned(), ...command }));
      return discord.commands;
    },
    'GET /users/:user': ({ params }) => known(world.users.get(params.user), 10013, 'User'),
    'POST /users/@me/channels': ({ body }) => {
      known(world.users.get(body.recipient_id), 10013, 'User');
      return world.channels.get(discord.dmChannel(body.recipient_id));
    },
    'GET /guilds/:server': (call) => ({ ...server(call), roles: world.rolesOf(call.params.server) }),
    'GET /guilds/:server/roles': (call) => world.rolesOf(server(call).id),
    'GET /guilds/:server/channels': (call) =>
      world.channelsOf(server(call).id).filter((one) => !isThread(one) && world.sees(BOT, one.id)),
    'GET /guilds/:server/members/search': (call) => {
      const { id } = server(call);
      const prefix = call.query.get('query').toLowerCase();
      const names = ({ nick, user }) => [nick, user.global_name, user.username];
      return [...world.members.get(id).keys()]
        .map((userId) => world.member(id, userId))
        .filter((member) => names(member).some((name) => name?.toLowerCase().startsWith(prefix)))
        .slice(0, Number(call.query.get('limit') ?? 1));
    },
    'GET /guilds/:server/members/:user': (call) =>
      known(world.member(server(call).id, call.params.user), 10007, 'Member'),
    'GET /channels/:channel': channel,
    'GET /channels/:channel/thread-members/:user': (call) => {
      const { id } = channel(call);
      return known(
        world.threadMembers.get(id)?.has(call.params.user) && { id, user_id: call.params.user },
        10007,
        'Member',
      );
    },
    'POST /channels/:channel/typing': (call) => void channel(call),
    'POST /channels/:channel/messages': (call) => messages.post(channel(call).id, call.body, call.files).raw,
    'GET /channels/:channel/messages/:message': (call) =>
      channel(call) && messages.asSeenByBot(messages.find(call.params.message), discord.application.messageContent),
    'PATCH /channels/:channel/messages/:message': (call) => {
      if (channel(call).thread_metadata?.archived) throw new Refusal(400, 50083, 'Thread is archived');
      if (messages.own(call.params.message).ephemeral) throw new Refusal(404, 10008, 'Unknown Message');
      return messages.edit(call.params.message, call.body, call.files).raw;
    },
    'DELETE /channels/:channel/messages/:message': (call) =>
      channel(call) && discord.deleteMessages(call.params.message),
  };

  return {
    'GET /cdn/:upload/:name': ({ params }) => known(messages.uploads.get(params.upload), 0, 'File'),
    'GET /oauth2/authorize': ({ query }) => new Redirect(oauth.authorize(query)),
    'POST /oauth2/token': (call) => oauth.exchange(call),
    'POST /oauth2/token/revoke': ({ body }) => oauth.revoke(body.token) ?? {},
    'GET /users/@me': (call) => world.users.get(caller(call, 'identify')),
    'GET /users/@me/guilds': (call) => {
      const userId = caller(call, 'guilds');
      return world
        .serversOf(userId)
        .filter(({ id }) => BigInt(id) > BigInt(call.query.get('after') ?? 0))
        .slice(0, Number(call.query.get('limit') ?? 200))
        .map(({ id, name, icon, owner_id }) => {
          return { id, name, icon, owner: owner_id === userId, permissions: String(world.permissions(id, userId)) };
        });
    },
    'POST /interactions/:id/:token/callback': ({ params, query, body, files }) => {
      const message = interactions.acknowledge(params.token, body, files);
      if (query.get('with_response') === 'true')
        return { interaction: { id: params.id }, resource: { type: body.type, message } };
    },
    'POST /webhooks/:application/:token': ({ params, body, files }) =>
      interactions.followUp(params.token, body, files).raw,
    'PATCH /webhooks/:application/:token/messages/:message': ({ params, body, files }) =>
      interactions.edit(params.token, params.message, body, files).raw,
    'DELETE /webhooks/:application/:token/messages/:message': ({ params }) =>
      void messages.remove(interactions.messageId(params.token, params.message)),
    ...Object.fromEntries(
      Object.entries(forBots).map(([route, handle]) => [route, (call) => caller(call) && handle(call)]),
    ),
  };
}

const withoutLocalizations = (commands) =>
  JSON.parse(JSON.stringify(commands, (key, value) => (key.endsWith('_localizations') ? undefined : value)));
