import { type APIMessage, type GatewayMessageCreateDispatchData, MessageType, Routes } from 'discord.js';
import { detectLanguage } from '../chat/detect-language.js';
import type { Request } from '../gate/caller.js';
import { reportTrouble } from '../gate/failure.js';
import type { Quoted } from '../gate/transport.js';
import type { Words } from '../language.js';
import { wordsOf } from '../sdk/reply.js';
import { mention, roleMention } from '../text/markup.js';
import type { Connection } from './connection.js';
import { attachmentOf, type DiscordServices, remember, replyTargetOf } from './incoming.js';
import { personOf } from './members.js';
import { MessageResponder } from './message-responder.js';
import { type Barrier, explainBarrier, refusalBy } from './obstacles.js';
import { lookUp } from './requests.js';

type Incoming = GatewayMessageCreateDispatchData;

const cannotRead = (botId: string): Words => ({
  en: `Discord hides that message from me. Mention me as ${mention(botId)}, picking the app and not the role of the same name, or reply to me with the ping on.`,
  nb: `Discord skjuler den meldingen for meg. Nevn meg som ${mention(botId)}, og velg appen, ikke rollen med samme navn. Du kan også svare meg med ping på.`,
});

function cannotAnswer(barrier: Barrier, channelId: string): Words {
  const why = explainBarrier(barrier, channelId);
  return {
    en: `${why.en} I did nothing with your message. Until that is mended, use \`/ask\` there.`,
    nb: `${why.nb} Jeg gjorde ingenting med meldingen din. Bruk \`/spør\` der så lenge.`,
  };
}

/** People often pick the bot's role, which has its name, from the list of mentions. */
function ownRoleIn({ guild_id = '', mention_roles }: Incoming, { client, application }: Connection) {
  return mention_roles.find(
    (id) => client.guilds.cache.get(guild_id)?.roles.cache.get(id)?.tags?.botId === application.botId,
  );
}

/** Whether a person wrote this to the bot. */
export function isAddressed(message: Incoming, connection: Connection): boolean {
  const { author, type, guild_id, mentions, referenced_message } = message;
  if (author.bot || author.system || message.webhook_id) return false;
  if (type !== MessageType.Default && type !== MessageType.Reply) return false;
  const { botId } = connection.application;
  const called = mentions.some(({ id }) => id === botId) || referenced_message?.author.id === botId;
  return !guild_id || called || !!ownRoleIn(message, connection);
}

/** A mention that opens or closes the text only calls the bot. Anywhere else it is part of what is said. */
function withoutCall(content: string, calls: readonly string[]): string {
  const text = content.trim();
  const opening = calls.find((call) => text.startsWith(call));
  if (opening) return text.slice(opening.length).replace(/^[\s,:]+/, '');
  const closing = calls.find(
    (call) => text.includes(call) && /^[\s.!?]*$/.test(text.slice(text.lastIndexOf(call) + call.length)),
  );
  return closing ? text.slice(0, text.lastIndexOf(closing)).trimEnd().replace(/,$/, '') : text;
}

async function repliedToBy(message: Incoming, { client, application }: Connection): Promise<Quoted | undefined> {
  const id = message.type === MessageType.Reply && message.message_reference?.message_id;
  if (!id) return undefined;
  // Null means deleted, and absent that Discord did not look it up.
  const fetched = () => lookUp(client.rest.get(Routes.channelMessage(message.channel_id, id))).catch(() => undefined);
  const quoted = (
    message.referenced_message === undefined ? await fetched() : message.referenced_message
  ) as APIMessage | null;
  if (!quoted) return undefined;
  const cards = quoted.embeds.map(({ title, description, fields }) => ({ title, text: description, fields }));
  return {
    id,
    author: personOf(quoted.author),
    fromBot: quoted.author.id === application.botId,
    text: wordsOf({ text: quoted.content, cards }),
    attachments: quoted.attachments.map(attachmentOf),
  };
}

export async function answerMessage(services: DiscordServices, message: Incoming): Promise<void> {
  const { core, chat, connection, directory } = services;
  const { id, guild_id: serverId, content } = message;
  const found = await directory.locate({
    serverId,
    channelId: message.channel_id,
    user: message.author,
    membership: message.member,
    named: message.mentions.map((user) => ({ user, membership: user.member })),
  });
  if (!found) return;

  const { botId, messageContent } = connection.application;
  const ownRole = ownRoleIn(message, connection);
  const text = withoutCall(content, [mention(botId), `<@!${botId}>`, ...(ownRole ? [roleMention(ownRole)] : [])]);
  const attachments = message.attachments.map(attachmentOf);
  const request: Request = { id, ...found, via: 'typed', attachments, language: detectLanguage(text) };
  const withheld = !!serverId && !messageContent && !content && !attachments.length && !message.sticker_items?.length;
  const repliedTo = await repliedToBy(message, connection);

  const { place } = found;
  // If Discord does not say, the answer is tried, and goes by DM should it be refused.
  const barrier = serverId ? await directory.barrierIn(place.id, { heard: true }).catch(() => undefined) : undefined;
  const target = replyTargetOf(services, { channelId: place.id, userId: message.author.id }, request);
  const responder = new MessageResponder(target, { id, inDm: !serverId, barred: !!barrier });
  if (barrier) {
    // Nothing is run: the DM may be closed, and a Confirm card would not work there.
    const what = refusalBy(barrier).words;
    if (what) reportTrouble(core, { serverId: place.serverId, channelId: place.channelId, what, requestId: id });
    await chat.notice(request, cannotAnswer(barrier, place.id), responder);
  } else if (withheld) await chat.notice(request, cannotRead(botId), responder);
  else await chat.message(request, text, responder, repliedTo);
  await responder.close();
  await remember(services, request);
}
