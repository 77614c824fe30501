import {
  type APIActionRowComponent,
  type APIAllowedMentions,
  type APIButtonComponentWithCustomId,
  type APIEmbed,
  ButtonStyle,
  ComponentType,
  embedLength,
  type RawFile,
} from 'discord.js';
import { batches } from '../db/database.js';
import type { Card, DrawnButton, Outgoing, ReplyFile } from '../sdk/reply.js';
import { clip, hasMention, withoutIds } from '../text/markup.js';
import { isSnowflake } from './requests.js';
import { split } from './split.js';

/** One Discord message, within every limit. Each key is present, so that as an edit it clears what was there. */
export interface Payload {
  body: {
    content: string;
    embeds: APIEmbed[];
    components: APIActionRowComponent<APIButtonComponentWithCustomId>[];
    allowed_mentions: APIAllowedMentions;
  };
  files: RawFile[];
}

const LIMIT = {
  content: 2000,
  embeds: 10,
  embedText: 6000,
  title: 256,
  description: 4096,
  fields: 25,
  fieldValue: 1024,
  footer: 1024,
  buttons: 25,
  row: 5,
  label: 80,
  files: 10,
  pings: 100,
};

/** A longer text would bury the channel. It is cut here, and attached whole. */
const MAX_TEXT_PARTS = 6;
const BLANK = '\u200b';
const COLOUR = 0x2f6f73;

const STYLES = {
  primary: ButtonStyle.Primary,
  secondary: ButtonStyle.Secondary,
  success: ButtonStyle.Success,
  danger: ButtonStyle.Danger,
} as const;

const NOBODY: APIAllowedMentions = { parse: [] };

/** Discord refers to an attachment by name only if the name is this plain. */
const fileName = (name: string) => name.replace(/[^\w.-]+/g, '_').slice(-100);

const clipped = (text: string | undefined, max: number) => (text?.trim() ? clip(text.trim(), max) : undefined);
/** For the parts of a message where Discord draws neither emoji nor mentions. */
const undrawn = (text: string | undefined, max: number) => clipped(text && withoutIds(text), max);

/** Discord draws no mention or labelled link in a title, so a title with one heads the text. */
function titled({ title, text = '' }: Card): { title?: string; text: string } {
  const fits = !title || (!hasMention(title) && !title.includes('](<'));
  return fits ? { title, text } : { text: `**${title}**\n${text}` };
}

function embedsOf({ fields = [], footer, image, ...card }: Card): APIEmbed[] {
  const { title, text } = titled(card);
  const [description, ...moreText] = split(text, LIMIT.description);
  let current: APIEmbed = { title: clipped(title, LIMIT.title), description };
  const embeds = [current];
  for (const description of moreText) {
    current = { description };
    embeds.push(current);
  }
  const footerText = undrawn(footer, LIMIT.footer);
  const room = LIMIT.embedText - (footerText?.length ?? 0);
  for (const { name, value, inline } of fields) {
    for (const [index, part] of split(value.trim() || BLANK, LIMIT.fieldValue).entries()) {
      const field = { name: (index === 0 && clipped(name, LIMIT.title)) || BLANK, value: part, inline };
      if (current.fields?.length === LIMIT.fields || embedLength(current) + field.name.length + part.length > room) {
        current = {};
        embeds.push(current);
      }
      current.fields = [...(current.fields ?? []), field];
    }
  }
  if (footerText) current.footer = { text: footerText };
  if (image) current.image = { url: `attachment://${fileName(image)}` };
  return embeds.filter((embed) => embed.image || embedLength(embed)).map((embed) => ({ ...embed, color: COLOUR }));
}

function rowsOf(buttons: readonly DrawnButton[]): Payload['body']['components'] {
  return [...batches(buttons, LIMIT.row)].map((row) => ({
    type: ComponentType.ActionRow,
    components: row.map(({ id, label, style = 'secondary' }) => ({
      type: ComponentType.Button,
      custom_id: id,
      label: undrawn(label, LIMIT.label) ?? '…',
      style: STYLES[style],
    })),
  }));
}

const rawFile = ({ name, bytes }: ReplyFile): RawFile => ({ name: fileName(name), data: bytes });

function textPayload(content: string, pings: readonly string[] = []): Payload {
  const users = [...new Set(pings)].filter((id) => isSnowflake(id) && content.includes(`${id}>`)).slice(0, LIMIT.pings);
  const allowed_mentions = users.length ? { ...NOBODY, users } : NOBODY;
  return { body: { content, embeds: [], components: [], allowed_mentions }, files: [] };
}

/** An unfinished answer, as far as it fits. */
export const renderDraft = (text: string): Payload[] =>
  split(text, LIMIT.content)
    .slice(0, MAX_TEXT_PARTS)
    .map((part) => textPayload(part));

/** The messages that a reply takes: its text, then its cards, files and buttons on the last, and on more if need be. */
export function render({ text = '', cards = [], buttons = [], files = [], pings }: Outgoing): Payload[] {
  const parts = split(text, LIMIT.content);
  const payloads = parts.slice(0, MAX_TEXT_PARTS).map((part) => textPayload(part, pings));
  const withRoom = (hasRoom: (payload: Payload) => boolean): Payload => {
    const last = payloads.at(-1);
    if (last && hasRoom(last)) return last;
    const added = textPayload('');
    payloads.push(added);
    return added;
  };

  const unplaced = new Set(files.map(rawFile));
  if (parts.length > MAX_TEXT_PARTS) unplaced.add({ name: 'answer.md', data: Buffer.from(text) });
  for (const embed of cards.flatMap(embedsOf)) {
    const { body, files: attached } = withRoom(({ body: { embeds } }) => {
      const length = [...embeds, embed].reduce((sum, each) => sum + embedLength(each), 0);
      return embeds.length < LIMIT.embeds && length <= LIMIT.embedText;
    });
    body.embeds.push(embed);
    const image = [...unplaced].find(({ name }) => embed.image?.url === `attachment://${name}`);
    if (image && unplaced.delete(image)) attached.push(image);
  }
  for (const file of unplaced) withRoom((payload) => payload.files.length < LIMIT.files).files.push(file);
  const distinct = [...new Map(buttons.map((button) => [button.id, button])).values()];
  for (const some of batches(distinct, LIMIT.buttons)) {
    withRoom(({ body }) => !body.components.length).body.components = rowsOf(some);
  }
  return payloads.length ? payloads : [textPayload('✅')];
}

/** The request that turns an existing message into this one. An edit notifies nobody. */
export function asEdit({ body, files }: Payload) {
  const showsOldImage = !files.length && body.embeds.some(({ image }) => image);
  const attachments = showsOldImage
    ? undefined
    : files.map(({ name }, index) => ({ id: String(index), filename: name }));
  return { body: { ...body, allowed_mentions: NOBODY, attachments }, files };
}
