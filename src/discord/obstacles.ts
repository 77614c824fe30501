import { RESTJSONErrorCodes as Code, DiscordAPIError } from 'discord.js';
import { Undeliverable } from '../gate/transport.js';
import type { Words } from '../language.js';
import { type Outgoing, wordsOf } from '../sdk/reply.js';
import { channelMention, inBoth, listed } from '../text/markup.js';
import { PERMISSION_NAMES, type PermissionName } from './permissions.js';
import { hasCode } from './requests.js';

/** The message to edit has been deleted. */
export class MessageGone extends Undeliverable {}

/** The interaction was answered too late, or its token has run out. */
export class InteractionExpired extends Undeliverable {}

/** The interaction has had its first answer: at an attempt that seemed to fail, or at an earlier delivery. */
export class AlreadyAcknowledged extends Undeliverable {}

/** Only a reply's cards or files cannot be sent. */
export class PartlyUndeliverable extends Undeliverable {
  constructor(
    override readonly words: Words,
    private readonly blocked: { cards?: boolean; files?: boolean },
  ) {
    super(words);
  }

  /** What can be sent instead. */
  remainderOf(reply: Outgoing): Outgoing {
    const cards = reply.cards?.map((card) => (this.blocked.files ? { ...card, image: undefined } : card));
    return {
      ...reply,
      ...(this.blocked.cards ? { text: wordsOf(reply), cards: [] } : { cards }),
      ...(this.blocked.files && { files: [] }),
    };
  }
}

const NO_MUTUAL_SERVER = 50278;
const TOO_LARGE = 413;

const TOO_BIG = {
  en: 'A file was too big for Discord, so I left it out',
  nb: 'En fil var for stor for Discord, så jeg utelot den',
};
const LOCKED = { en: 'I cannot write in a locked thread', nb: 'Jeg kan ikke skrive i en låst tråd' };
const AUTOMOD = { en: 'AutoMod blocked a message of mine', nb: 'AutoMod stoppet en av meldingene mine' };

/** What keeps the bot from posting in a place. */
export type Barrier = { missing: readonly PermissionName[] } | 'locked' | 'not joined' | 'forum' | 'no access';

const BARRIERS: Record<Extract<Barrier, string>, Words> = {
  locked: {
    en: 'the thread is locked. A moderator can unlock it',
    nb: 'tråden er låst. En moderator kan låse den opp',
  },
  'not joined': {
    en: 'I am not in that private thread. Mention me there to add me',
    nb: 'jeg er ikke med i den private tråden. Nevn meg der for å legge meg til',
  },
  forum: {
    en: 'a forum takes only posts. Choose a text channel',
    nb: 'et forum tar bare innlegg. Velg en tekstkanal',
  },
  'no access': {
    en: 'it is deleted or closed to me. An admin can check its permissions',
    nb: 'den er slettet eller stengt for meg. En admin kan sjekke tillatelsene',
  },
};

const namesOf = (permissions: readonly PermissionName[]): Words =>
  inBoth((language) =>
    listed(
      permissions.map((name) => PERMISSION_NAMES[name][language]),
      language,
    ),
  );

function causeOf(barrier: Barrier): Words {
  if (typeof barrier === 'string') return BARRIERS[barrier];
  const names = namesOf(barrier.missing);
  return {
    en: `I lack ${names.en}. An admin can allow that in the channel's permissions`,
    nb: `jeg mangler ${names.nb}. En admin kan tillate det i kanalens tillatelser`,
  };
}

export function explainBarrier(barrier: Barrier, channelId: string): Words {
  const [where, cause] = [channelMention(channelId), causeOf(barrier)];
  return { en: `I can't post in ${where}: ${cause.en}.`, nb: `Jeg kan ikke skrive i ${where}: ${cause.nb}.` };
}

/** A barrier as the errors channel is told of it. Undefined is one that could not be worked out. */
export function refusalBy(barrier: Barrier | undefined): Undeliverable {
  if (barrier === 'locked') return new Undeliverable(LOCKED);
  const missing = typeof barrier === 'object' ? barrier.missing : [];
  if (!missing.length) {
    const words = {
      en: 'Discord says that I have Missing Permissions here. I need View Channel, Send Messages, Embed Links and Attach Files',
      nb: 'Discord sier at jeg mangler tillatelser her. Jeg trenger Vis kanal, Send meldinger, Bygg inn lenker og Legg ved filer',
    };
    return new Undeliverable(words);
  }
  const names = namesOf(missing);
  const words = {
    en: `I lack ${names.en} here. An admin can allow that in the channel's permissions`,
    nb: `Jeg mangler ${names.nb} her. En admin kan tillate det i kanalens tillatelser`,
  };
  const blocked = { cards: missing.includes('EmbedLinks'), files: missing.includes('AttachFiles') };
  const canWrite = missing.every((name) => name === 'EmbedLinks' || name === 'AttachFiles');
  return canWrite ? new PartlyUndeliverable(words, blocked) : new Undeliverable(words);
}

/** Discord's refusals are final, so each becomes an `Undeliverable`. Any other error may pass, and is left as it is. */
export function obstacleOf(error: unknown): unknown {
  if (!(error instanceof DiscordAPIError) || error.status === 401) {
    return hasCode(error, Code.InvalidWebhookToken) ? new InteractionExpired() : error;
  }
  if (error.status === TOO_LARGE || hasCode(error, Code.RequestEntityTooLarge)) {
    return new PartlyUndeliverable(TOO_BIG, { files: true });
  }
  switch (error.code) {
    case Code.UnknownMessage:
      return new MessageGone();
    case Code.UnknownInteraction:
    case Code.UnknownWebhook:
      return new InteractionExpired();
    case Code.UnknownChannel:
    case Code.UnknownUser:
    case Code.CannotSendMessagesToThisUser:
    case NO_MUTUAL_SERVER:
    case Code.InvalidActionOnArchivedThread:
      return new Undeliverable();
    case Code.InteractionHasAlreadyBeenAcknowledged:
      return new AlreadyAcknowledged();
    case Code.ThreadLocked:
      return new Undeliverable(LOCKED);
    case Code.MessageWasBlockedByAutomaticModeration:
      return new Undeliverable(AUTOMOD);
    default:
      return new Undeliverable({
        en: `Discord refused a message of mine, with error ${Number(error.code)}`,
        nb: `Discord avviste en av meldingene mine, med feil ${Number(error.code)}`,
      });
  }
}
