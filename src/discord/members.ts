import { type APIGuildMember, type APIUser, type Guild, type REST, Routes } from 'discord.js';
import type { Member, Person } from '../access/directory.js';
import type { Clock } from '../clock.js';
import { bitsOfRoles, powersOf } from './permissions.js';
import { Recent } from './recent.js';
import { isSnowflake, lookUp } from './requests.js';

/** What Discord tells of a person's membership along with a message, a mention or an interaction. */
export type Membership = Pick<APIGuildMember, 'roles' | 'nick' | 'joined_at'>;

type Sighting = Omit<Member, 'powers'>;

const MAX_NAME = 100;
const MAX_FOUND = 100;

export const personOf = (user: APIUser, nick?: string | null): Person => ({
  id: user.id,
  name: nick ?? user.global_name ?? user.username,
});

const sightingOf = (user: APIUser, { roles, nick, joined_at }: Membership): Sighting => ({
  ...personOf(user, nick),
  roleIds: roles,
  bot: user.bot,
  joinedAt: joined_at ?? undefined,
});

/** Powers are reckoned at each reading, so that a changed or deleted Discord role counts at once. */
function memberOf(guild: Guild, { id, name, bot, joinedAt, roleIds: held }: Sighting): Member {
  const roleIds = [guild.id, ...held.filter((roleId) => guild.roles.cache.has(roleId))];
  return { id, name, bot, joinedAt, roleIds, powers: powersOf(bitsOfRoles(guild, roleIds)) };
}

/** Who is in which server and private thread. Without a privileged intent, Discord announces no change to that. */
export class Members {
  readonly #sightings: Recent<Sighting | undefined>;
  readonly #inThread: Recent<boolean>;

  constructor(
    private readonly rest: REST,
    clock: Clock,
  ) {
    this.#sightings = new Recent(clock, 10_000);
    this.#inThread = new Recent(clock, 1000);
  }

  note(guild: Guild, user: APIUser, membership: Membership): Member {
    const sighting = sightingOf(user, membership);
    this.#sightings.set(`${guild.id} ${user.id}`, sighting);
    return memberOf(guild, sighting);
  }

  /** For people who are only overheard: it corrects what is held, and adds nothing. */
  refresh(serverId: string, user: APIUser, membership: Membership): void {
    const key = `${serverId} ${user.id}`;
    if (this.#sightings.has(key)) this.#sightings.set(key, sightingOf(user, membership));
  }

  noteInThread(threadId: string, userId: string): void {
    this.#inThread.set(`${threadId} ${userId}`, true);
  }

  async find(guild: Guild, userId: string): Promise<Member | undefined> {
    if (!isSnowflake(userId)) return undefined;
    const sighting = await this.#sightings.get(`${guild.id} ${userId}`, async () => {
      const found = (await lookUp(this.rest.get(Routes.guildMember(guild.id, userId)))) as APIGuildMember | undefined;
      return found && sightingOf(found.user, found);
    });
    return sighting && memberOf(guild, sighting);
  }

  async search(guild: Guild, name: string, prefix = false): Promise<Member[]> {
    const wanted = name.trim().toLowerCase();
    if (!wanted || wanted.length > MAX_NAME) return [];
    const query = new URLSearchParams({ query: wanted, limit: String(MAX_FOUND) });
    const found = (await lookUp(this.rest.get(Routes.guildMembersSearch(guild.id), { query }))) as
      | APIGuildMember[]
      | undefined;
    const fits = (each?: string | null) =>
      prefix ? each?.toLowerCase().startsWith(wanted) : each?.toLowerCase() === wanted;
    return (found ?? [])
      .filter(({ user, nick }) => [nick, user.global_name, user.username].some(fits))
      .map((member) => this.note(guild, member.user, member));
  }

  isInThread(threadId: string, userId: string): Promise<boolean> {
    const ask = async () => !!(await lookUp(this.rest.get(Routes.threadMembers(threadId, userId))));
    return this.#inThread.get(`${threadId} ${userId}`, ask);
  }
}
