import { defineAction, mention, Problem, serverOf, z } from 'portner';
import { admin } from 'portner/internal';
import { userField } from './fields.js';
import { findHuman } from './people.js';

export const transfer = defineAction({
  name: 'roles.transfer',
  permission: 'owner:admins',
  effect: 'changes access',
  confirm: 'always',
  askable: false,
  summary: { en: 'Name a new owner of the server', nb: 'Utpek en ny eier av serveren' },
  example: { en: 'transfer ownership to @Ada', nb: 'overfør eierskap til @Ada' },
  phrases: { en: ['transfer ownership to {user}'], nb: ['overfør (eierskap|eierskapet) til {user}'] },
  input: z.object({ user: userField }),
  gather: ({ user }, ctx) => findHuman(user, ctx),
  plan({ id, joinedAt }, { policy, place }) {
    const from = admin.ownerOf(policy, place.serverOwnerId);
    if (from !== id) return { from, to: id, joinedAt };
    throw new Problem({
      en: `${mention(id)} already owns this server.`,
      nb: `${mention(id)} eier allerede denne serveren.`,
    });
  },
  describe: ({ to }) => ({
    en: `Make ${mention(to)} the **owner** of this server, in the present owner's place`,
    nb: `Gjør ${mention(to)} til **eier** av denne serveren, i stedet for dagens eier`,
  }),
  pin: ({ from }) => from,
  async run({ to, joinedAt }, ctx) {
    const discordOwnerId = ctx.place.serverOwnerId ?? to;
    const namedOwner = to === discordOwnerId ? undefined : { userId: to, discordOwnerId, joinedAt };
    await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({ ...policy, namedOwner }));
    return {
      text: ctx.say({ en: `${mention(to)} is now the **owner**.`, nb: `${mention(to)} er nå **eier**.` }),
      pings: [to],
    };
  },
});

export const powers = defineAction({
  name: 'roles.powers',
  permission: 'owner:admins',
  effect: 'changes access',
  askable: false,
  summary: { en: "Choose whether Discord's permissions give roles", nb: 'Velg om Discord-tillatelser gir roller' },
  example: { en: 'discord permissions off', nb: 'discord-tillatelser av' },
  phrases: {
    en: ['discord permissions {state}', '(turn|switch) {state} discord permissions'],
    nb: ['discord-tillatelser {state}', '(slå|skru) {state} discord-tillatelser'],
  },
  slash: { name: { en: 'discord-permissions', nb: 'discord-tillatelser' } },
  input: z.object({ state: admin.onOrOff }),
  describe: ({ state }) =>
    state === 'on'
      ? { en: "Let Discord's permissions give roles", nb: 'La Discord-tillatelser gi roller' }
      : { en: "Stop Discord's permissions from giving roles", nb: 'Slutt å la Discord-tillatelser gi roller' },
  async run({ state }, ctx) {
    const usesDiscordPermissions = state === 'on';
    await ctx.access.changePolicy(ctx.db, serverOf(ctx), (policy) => ({ ...policy, usesDiscordPermissions }));
    const words = usesDiscordPermissions
      ? {
          en: 'Administrator and Manage Server now give admin. Manage Channels and Manage Roles give contributor.',
          nb: 'Administrator og Administrer server gir nå admin. Administrer kanaler og Administrer roller gir bidragsyter.',
        }
      : { en: "Discord's permissions no longer give any role.", nb: 'Discord-tillatelser gir ikke lenger noen rolle.' };
    return { text: ctx.say(words) };
  },
});
