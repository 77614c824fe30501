import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { eq } from 'drizzle-orm';
import {
  type Attachment,
  type Directory,
  DirectoryUnavailable,
  LOCAL_PREFIX,
  type Member,
  type Person,
  type Place,
  type Server,
} from '../access/directory.js';
import type { Database } from '../db/database.js';
import { shortId } from '../ids.js';
import { localNames } from './schema.js';

type Kind = (typeof localNames.$inferSelect)['kind'];

/** The same for any casing of the name, and plain ASCII so that it fits in a mention or a URL. */
export function localId(name: string): string {
  const escaped = (letter: string) => `-${letter.codePointAt(0)?.toString(16)}-`;
  return (
    LOCAL_PREFIX +
    name
      .normalize()
      .toLowerCase()
      .replace(/[^a-z0-9]/gu, escaped)
  );
}

// No name gives these ids, since in a name's id a dash is followed by a number.
export const LOCAL_SERVER = { id: `${LOCAL_PREFIX}-server`, name: 'Local chat' };
const DM_PREFIX = `${LOCAL_PREFIX}-to:`;

/** Whoever sits at the machine. */
export const LOCAL_OWNER: Person = { id: localId('you'), name: 'you' };
export const FIRST_CHANNEL = { id: localId('general'), name: 'general' };

export const localMember = ({ id, name }: Person): Member => ({ id, name, roleIds: [LOCAL_SERVER.id], powers: [] });

export const localChannel = ({ id, name }: Pick<Place, 'id' | 'name'>): Place => ({
  id,
  kind: 'channel',
  name,
  channelId: id,
  spaceId: id,
  categoryId: null,
  serverId: LOCAL_SERVER.id,
  serverOwnerId: LOCAL_OWNER.id,
  restricted: false,
});

export const localDm = (person: Person): Place => ({
  ...localChannel({ id: DM_PREFIX + person.id.slice(LOCAL_PREFIX.length), name: person.name }),
  kind: 'dm',
  serverId: null,
  serverOwnerId: null,
  restricted: true,
  recipientId: person.id,
});

/** One server, whose people and channels come into being when they are first named. Everybody sees every channel. */
export class LocalDirectory implements Directory {
  /** Only a file that was attached in this terminal can be read, whatever address an attachment claims. */
  readonly #attached = new Map<string, string>();

  constructor(private readonly database: Database) {}

  async all(kind: Kind): Promise<Person[]> {
    const { id, name } = localNames;
    const stored = await this.database.read
      .select({ id, name })
      .from(localNames)
      .where(eq(localNames.kind, kind))
      .orderBy(id);
    return [kind === 'person' ? LOCAL_OWNER : FIRST_CHANNEL, ...stored];
  }

  async find(kind: Kind, id: string): Promise<Person | undefined> {
    return (await this.all(kind)).find((known) => known.id === id);
  }

  /** The person or channel of this name, made if it is new. */
  async meet(kind: Kind, name: string): Promise<Person> {
    const id = localId(name);
    const known = await this.find(kind, id);
    if (known) return known;
    await this.database.transaction((db) => db.insert(localNames).values({ kind, id, name }).onConflictDoNothing());
    return { id, name };
  }

  /** Undefined when there is no such file. */
  async attach(path: string): Promise<Attachment | undefined> {
    const file = await stat(path).catch(() => undefined);
    if (!file?.isFile()) return undefined;
    const url = LOCAL_PREFIX + shortId();
    this.#attached.set(url, path);
    return { name: basename(path), size: file.size, url };
  }

  async place(channelId: string): Promise<Place | undefined> {
    if (channelId.startsWith(DM_PREFIX)) {
      const person = await this.find('person', channelId.replace(DM_PREFIX, LOCAL_PREFIX));
      return person && localDm(person);
    }
    const channel = await this.find('channel', channelId);
    return channel && localChannel(channel);
  }

  async server(serverId: string): Promise<Server | undefined> {
    if (serverId !== LOCAL_SERVER.id) return undefined;
    return {
      ...LOCAL_SERVER,
      ownerId: LOCAL_OWNER.id,
      roles: [{ id: LOCAL_SERVER.id, name: '@everyone', powers: [] }],
      channels: (await this.all('channel')).map((channel) => ({ ...channel, kind: 'channel', categoryId: null })),
    };
  }

  async servers() {
    return [LOCAL_SERVER];
  }

  async member(serverId: string, userId: string): Promise<Member | undefined> {
    const person = serverId === LOCAL_SERVER.id ? await this.find('person', userId) : undefined;
    return person && localMember(person);
  }

  async findMembers(_serverId: string, name: string, { prefix = false } = {}): Promise<Member[]> {
    const wanted = localId(name);
    return (await this.all('person'))
      .filter(({ id }) => (prefix ? id.startsWith(wanted) : id === wanted))
      .map(localMember);
  }

  async visible(_serverId: string, viewer: Member | 'bot', ids: readonly string[]): Promise<Set<string>> {
    if (viewer !== 'bot' && viewer.absent) return new Set();
    const channels = new Set((await this.all('channel')).map(({ id }) => id));
    return new Set(ids.filter((id) => channels.has(id)));
  }

  async whyCannotPost(): Promise<undefined> {
    return undefined;
  }

  async download({ url }: Attachment, maxBytes: number): Promise<Buffer> {
    const path = this.#attached.get(url);
    if (!path) throw new DirectoryUnavailable('The file was attached in another terminal');
    if ((await stat(path)).size > maxBytes) throw new RangeError(`The file is larger than ${maxBytes} bytes`);
    return readFile(path);
  }
}
