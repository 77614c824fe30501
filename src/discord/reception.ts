import type { APIAttachment } from 'discord.js';
import type { Attachment } from '../access/directory.js';
import type { Chat } from '../chat/chat.js';
import { type Request, visitOf } from '../gate/caller.js';
import type { Core } from '../gate/core.js';
import type { Language } from '../language.js';
import type { Connection } from './connection.js';
import type { DiscordDirectory } from './directory.js';
import type { Outlet } from './outlet.js';
import type { Errand } from './responder.js';

/** What it takes to receive a message or an interaction, and answer it. */
export interface Reception {
  core: Core;
  chat: Chat;
  connection: Connection;
  directory: DiscordDirectory;
  outlet: Outlet;
}

export const attachmentOf = ({ filename, size, content_type, url }: APIAttachment): Attachment => ({
  name: filename,
  size,
  contentType: content_type,
  url,
});

/** @param request May be on its way, since an interaction cannot wait for it to be acknowledged. */
export const errandFor = (
  { core, outlet }: Reception,
  asker: Pick<Errand, 'channelId' | 'userId'>,
  request: Request | Promise<Request | undefined>,
  otherwise: Language = core.config.DEFAULT_LANGUAGE,
): Errand => ({
  ...asker,
  outlet,
  log: core.log,
  async say(words) {
    const visit = await Promise.resolve(request)
      .then((known) => known && visitOf(core, known))
      .catch(() => undefined);
    return words[visit?.language ?? otherwise];
  },
});

/** Notes a DM or a thread, which the gateway may not list at the next start. */
export async function remember({ directory: { seen } }: Reception, { place }: Request): Promise<void> {
  if (place.kind === 'channel' || (await seen.find(place.id))) return;
  await seen.add([{ id: place.id, serverId: place.serverId, threadOf: place.kind === 'dm' ? null : place.channelId }]);
}
