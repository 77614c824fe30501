import { LOCAL_PREFIX, memberAt, type Person, type Place } from '../access/directory.js';
import type { Bot } from '../chat/bot.js';
import type { Request } from '../gate/caller.js';
import { type Delivery, Undeliverable } from '../gate/transport.js';
import { newId } from '../ids.js';
import { channelMention, mention, roleMention } from '../text/markup.js';
import { LOCAL_SERVER, LocalDirectory, localDm, localId } from './directory.js';
import { MAX_NAME } from './words.js';

const NAME = String.raw`[\p{L}\p{N}](?:[\p{L}\p{M}\p{N}_.-]{0,${MAX_NAME - 2}}[\p{L}\p{M}\p{N}])?`;
export const WHOLE_NAME = new RegExp(`^[@#]?(${NAME})$`, 'u');
const MENTION = new RegExp(
  String.raw`(?<=^|[\s(,])([@#])(?!(?:everyone|here|portner)\b)(${NAME})(?![\p{L}\p{N}])`,
  'giu',
);
const ADDRESS = /^@portner\b[\s,:]*/i;

/** Translates between the local server's names and what the pipeline takes and gives. */
export class LocalRequests {
  readonly directory: LocalDirectory;

  constructor(private readonly app: Bot) {
    this.directory = new LocalDirectory(app.core.database);
  }

  async from(person: Person, place: Place, via: Request['via']): Promise<Request> {
    const member = { ...(await memberAt(this.directory, place, person.id)), name: person.name };
    return { id: LOCAL_PREFIX + newId(this.app.core.clock.now()), place, member, via, canBePrivate: true };
  }

  /** A new @name makes a person. A new #name makes no channel, since it may as well be a colour or a number. */
  async textOf(line: string): Promise<string> {
    const text = line.replace(ADDRESS, '');
    for (const [, sign, name = ''] of text.matchAll(MENTION))
      if (sign === '@') await this.directory.meet('person', name);
    const channels = new Set((await this.directory.all('channel')).map(({ id }) => id));
    return text.replace(MENTION, (typed, sign, name) => {
      const id = localId(name);
      if (sign === '@') return mention(id);
      return channels.has(id) ? channelMention(id) : typed;
    });
  }

  async placeOf(recipient: Delivery['recipient']): Promise<Place> {
    const person = 'userId' in recipient ? await this.directory.find('person', recipient.userId) : undefined;
    const place =
      'channelId' in recipient ? await this.directory.place(recipient.channelId) : person && localDm(person);
    if (!place) throw new Undeliverable();
    return place;
  }

  /** By mention. */
  async names(): Promise<Map<string, string>> {
    return new Map([
      [roleMention(LOCAL_SERVER.id), 'everyone'],
      ...(await this.directory.all('person')).map(({ id, name }) => [mention(id), name] as const),
      ...(await this.directory.all('channel')).map(({ id, name }) => [channelMention(id), name] as const),
    ]);
  }
}
