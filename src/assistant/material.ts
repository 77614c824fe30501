import type { Attachment } from '../access/directory.js';
import type { Core } from '../gate/core.js';
import type { Turn } from '../gate/transport.js';
import type { Words } from '../language.js';
import { decodeText } from '../text/decode.js';
import { inBoth, quoted } from '../text/markup.js';
import type { StoredTurn } from './conversations.js';

const MEGABYTE = 1024 * 1024;
const MAX_MEGABYTES = { text: 1, image: 5 };
const MAX_FILES = 5;

const IMAGE_TYPES = [
  { type: 'image/png', start: '\x89PNG' },
  { type: 'image/jpeg', start: '\xff\xd8\xff' },
  { type: 'image/gif', start: 'GIF8' },
  { type: 'image/webp', start: 'RIFF' },
];

/** What comes with a message for the model to read, but not to obey. */
export interface Material {
  texts: { source: string; text: string }[];
  /** Data URLs. */
  images: string[];
  /** For the asker: which files were left out, and why. */
  notes: Words[];
}

export const CANNOT_SEE = { en: "my model can't see images", nb: 'modellen min kan ikke se bilder' };
const UNREADABLE = { en: 'I read only text files and images', nb: 'jeg leser bare tekstfiler og bilder' };
const TOO_MANY = {
  en: `I read at most ${MAX_FILES} files at once`,
  nb: `jeg leser høyst ${MAX_FILES} filer om gangen`,
};
const NOT_FETCHED = {
  en: 'the download failed, so attach it again',
  nb: 'nedlastingen feilet, så legg den ved på nytt',
};
const tooBig = (megabytes: number) => ({ en: `it is over ${megabytes} MB`, nb: `den er over ${megabytes} MB` });

export const leftOut = (what: Words, why: Words): Words =>
  inBoth((language) => `${{ en: 'I left out', nb: 'Jeg hoppet over' }[language]} ${what[language]}: ${why[language]}.`);

type Read = { text: string } | { image: string } | { problem: Words };

const isImageFile = ({ contentType, name }: Attachment) =>
  /^image\/(?!svg)/.test(contentType ?? '') || /\.(png|jpe?g|gif|webp)$/i.test(name);

async function readFile(file: Attachment, { directory, config, log }: Core): Promise<Read> {
  const isImage = isImageFile(file);
  if (isImage && !config.MODEL_VISION) return { problem: CANNOT_SEE };
  if (/^(audio|video)\/|\/(pdf|zip)/.test(file.contentType ?? '')) return { problem: UNREADABLE };
  const megabytes = MAX_MEGABYTES[isImage ? 'image' : 'text'];
  if (file.size > megabytes * MEGABYTE) return { problem: tooBig(megabytes) };
  try {
    return contentOf(await directory.download(file, megabytes * MEGABYTE), isImage);
  } catch (err) {
    if (err instanceof RangeError) return { problem: tooBig(megabytes) };
    log.warn({ err }, 'Could not download an attachment');
    return { problem: NOT_FETCHED };
  }
}

function contentOf(bytes: Buffer, isImage: boolean): Read {
  if (isImage) {
    const format = IMAGE_TYPES.find(({ start }) => bytes.toString('latin1', 0, start.length) === start);
    return format ? { image: `data:${format.type};base64,${bytes.toString('base64')}` } : { problem: UNREADABLE };
  }
  const text = decodeText(bytes);
  return text.includes('\0') || text.startsWith('%PDF') ? { problem: UNREADABLE } : { text };
}

/** The replied-to message as the model may have it. `stored` is the turn that it is part of. */
function quoteIn({ repliedTo, caller }: Turn, stored: StoredTurn | undefined) {
  if (!repliedTo) return undefined;
  const { fromBot, author, text, attachments } = repliedTo;
  if (!fromBot) {
    const withheld = attachments.length > 0 ? '' : '(Discord withholds its text. Ask the person to paste it.)';
    return { source: `the replied-to message by ${author.name}`, text: text || withheld, attachments };
  }
  const source = 'your own replied-to message';
  // Only here does the bot show personal data in full. What is stored of its answers is masked.
  const { kind, channelId } = caller.request.place;
  const mayBePersonal = kind === 'dm' || caller.facts.policy.confidential.includes(channelId);
  // Its other files are exports, which never go to the model.
  if (!mayBePersonal) return { source, text, attachments: attachments.filter(isImageFile) };
  return { source, text: stored?.answer ?? '(Withheld, as it may hold personal data.)', attachments: [] };
}

/** Gathers the replied-to message and the attachments. `lastTurn` is in the prompt already, and is not quoted again. */
export async function gatherMaterial(core: Core, turn: Turn, continued?: StoredTurn, lastTurn?: StoredTurn) {
  const material: Material = { texts: [], images: [], notes: [] };
  const quote = quoteIn(turn, continued);
  if (quote?.text && !(continued && continued.id === lastTurn?.id)) material.texts.push(quote);

  const files = [...(turn.caller.request.attachments ?? []), ...(quote?.attachments ?? [])];
  for (const [position, file] of files.entries()) {
    const read = position < MAX_FILES ? await readFile(file, core) : { problem: TOO_MANY };
    const source = `the attached file ${file.name}`;
    if ('image' in read) material.images.push(read.image);
    else if ('text' in read) material.texts.push({ source, text: read.text });
    else {
      material.texts.push({ source, text: '(It could not be read.)' });
      material.notes.push(leftOut(quoted(file.name), read.problem));
    }
  }
  return material;
}
