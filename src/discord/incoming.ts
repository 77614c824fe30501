import type { APIAttachment } from 'discord.js';
import type { Attachment } from '../access/directory.js';
import type { Chat } from '../chat/chat.js';
import { callerOf, type Request } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import type { Language } from '../language.js';
import type { Connection } from './connection.js';
import type { DiscordDirectory } from './directory.js';
import type { ReplyTarget } from './responder.js';
import type { MessageSender } from './sender.js';

/** What it takes to receive a message or an interaction, and answer it. */
export interface DiscordServices {
  core: Core;
  chat: Chat;
  connection: Connection;
  directory: DiscordDirectory;
  sender: MessageSender;
}

export const attachmentOf = ({ filename, size, content_type, url }: APIAttachment): Attachment => ({
  name: filename,
  size,
  contentType: content_type,
  url,
});

/** @param request May be on its way, since an interaction cannot wait for it to be acknowledged. */
export const replyTargetOf = (
  { core, sender }: DiscordServices,
  asker: Pick<ReplyTarget, 'channelId' | 'userId'>,
  request: Request | Promise<Request | undefined>,
  otherwise: Language = core.config.DEFAULT_LANGUAGE,
): ReplyTarget => ({
  ...asker,
  sender,
  log: core.log,
  async say(words) {
    const caller = await Promise.resolve(request)
      .then((known) => known && callerOf(core, known))
      .catch(() => undefined);
    return words[caller?.language ?? otherwise];
  },
});

/** Notes a DM or a thread, which the gateway may not list at the next start. */
export async function remember({ directory: { seen } }: DiscordServices, { place }: Request): Promise<void> {
  if (place.kind === 'channel' || (await seen.find(place.id))) return;
  await seen.add([{ id: place.id, serverId: place.serverId, threadOf: place.kind === 'dm' ? null : place.channelId }]);
}
