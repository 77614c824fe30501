import { type Channel, type DiscordRole, isLocal, type Member, memberAt, type Server } from '../access/directory.js';
import { listed, mention, quoted } from '../text/markup.js';
import { Problem } from './errors.js';
import type { Context } from './types.js';

/** The server's id. Throws a `Problem` in a DM. */
export function serverOf({ place }: Pick<Context, 'place'>): string {
  if (place.serverId) return place.serverId;
  throw new Problem({
    en: 'That works only in a server, not in a DM.',
    nb: 'Det virker bare på en server, ikke i en DM.',
  });
}

export async function findServer(ctx: Context): Promise<Server> {
  const server = await ctx.directory.server(serverOf(ctx));
  if (server) return server;
  throw new Problem({ en: 'I am no longer in this server.', nb: 'Jeg er ikke på denne serveren lenger.' });
}

function idIn(text: string, mentioned: RegExp): string | undefined {
  return mentioned.exec(text)?.[1] ?? (/^\d{5,20}$/.test(text) || isLocal(text) ? text : undefined);
}

export const userIdIn = (text: string): string | undefined => idIn(text, /^<@!?([^&>\s]+)>$/);

const SELF = /^(me|myself|meg|meg selv)$/i;

/** Everyone here whom a mention, id or name could mean. */
export async function membersCalled(text: string, { asker, actor, place, directory }: Context): Promise<Member[]> {
  const id = SELF.test(text) ? asker.id : userIdIn(text);
  if (id === actor.id) return [actor];
  if (id) return [await memberAt(directory, place, id)].filter((member) => !member.absent);
  return place.serverId ? directory.findMembers(place.serverId, text.replace(/^@/, '').replace(/\s+/g, ' ')) : [];
}

export async function findMember(text: string, ctx: Context): Promise<Member> {
  const [member, ...others] = await membersCalled(text, ctx);
  const name = quoted(text);
  const fix =
    ctx.via === 'console'
      ? { en: 'Pick the person from the list, or give their id.', nb: 'Velg personen fra listen, eller oppgi id-en.' }
      : { en: 'Mention the person with @.', nb: 'Nevn personen med @.' };
  if (!member) {
    throw new Problem({
      en: `I can't find ${name.en} in this server. ${fix.en}`,
      nb: `Jeg finner ikke ${name.nb} på denne serveren. ${fix.nb}`,
    });
  }
  if (!others.length) return member;
  const all = [member, ...others].slice(0, 5).map(({ id }) => mention(id));
  throw new Problem({
    en: `${name.en} fits more than one person: ${listed(all, 'en')}. ${fix.en}`,
    nb: `${name.nb} passer på flere: ${listed(all, 'nb')}. ${fix.nb}`,
  });
}

const bare = (name: string) => name.toLowerCase().replace(/^[@#]/, '').replace(/\s+/g, ' ');

function called<T extends { id: string; name: string }>(items: readonly T[], text: string, mentioned: RegExp): T[] {
  const id = idIn(text, mentioned);
  return items.filter((item) => (id ? item.id === id : bare(item.name) === bare(text)));
}

export const discordRolesCalled = (text: string, server: Server): DiscordRole[] =>
  called(server.roles, text, /^<@&([^>\s]+)>$/);

export function findDiscordRole(text: string, server: Server): DiscordRole {
  const [role, other] = discordRolesCalled(text, server);
  if (role && !other) return role;
  const name = quoted(text);
  throw new Problem(
    role
      ? {
          en: `Several Discord roles are called ${name.en}. Mention the one you mean.`,
          nb: `Flere Discord-roller heter ${name.nb}. Nevn den du mener.`,
        }
      : {
          en: `This server has no Discord role ${name.en}. Mention it with @.`,
          nb: `Denne serveren har ingen Discord-rolle ${name.nb}. Nevn den med @.`,
        },
  );
}

/** Those of these channels and threads that the actor can see in Discord; in support mode, that the bot can. */
export function visibleTo(ctx: Context, ids: readonly string[]): Promise<Set<string>> {
  return ctx.directory.visible(serverOf(ctx), ctx.standing.source.kind === 'support' ? 'bot' : ctx.actor, ids);
}

const HERE = /^(here|this channel|her|hit|denne kanalen)$/i;

/** A channel of this server that the actor can see. A hidden one is answered as if it did not exist. */
export async function findChannel(text: string, ctx: Context): Promise<Channel> {
  const channels = (await findServer(ctx)).channels.filter(({ kind }) => kind === 'channel');
  const fitting = called(channels, HERE.test(text) ? `<#${ctx.place.channelId}>` : text, /^<#([^>\s]+)>$/);
  const seen = await visibleTo(
    ctx,
    fitting.map(({ id }) => id),
  );
  const [channel, other] = fitting.filter(({ id }) => seen.has(id));
  if (channel && !other) return channel;
  const name = quoted(text);
  throw new Problem({
    en: `I can't tell which channel ${name.en} is. Mention one of this server's with #.`,
    nb: `Jeg vet ikke hvilken kanal ${name.nb} er. Nevn en på denne serveren med #.`,
  });
}
