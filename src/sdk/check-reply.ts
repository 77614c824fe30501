import { z } from 'zod';
import { bothLanguages, type Language } from '../language.js';
import { skillPartOf } from './action.js';
import { SkillMistake } from './errors.js';
import { meant, orUse, strayProperties } from './misspelt.js';
import { type Reply, wordsOf } from './reply.js';
import type { Catalog } from './types.js';

/** Null and false stand for a part that is left out, as in `buttons: isAdmin && […]`. */
const maybe = <Schema extends z.ZodType>(schema: Schema) =>
  z.preprocess((value) => (value === null || value === false ? undefined : value), schema.optional()).optional();

const plainBytes = (given: unknown) => {
  if (typeof given === 'string') return Buffer.from(given);
  return given instanceof ArrayBuffer ? new Uint8Array(given) : given;
};

const idsAmong = (given: unknown) =>
  Array.isArray(given) || given instanceof Set ? [...given].filter((id) => typeof id === 'string') : [];

/** Whatever else was written for it, the author wanted the reply kept from the channel. */
function privacyMeant(given: unknown): Reply['privacy'] {
  if (!given || given === 'public') return undefined;
  return given === 'preferred' ? given : 'required';
}

function shapeIn(language: Language) {
  const words = z.object({ en: z.string(), nb: z.string().optional() });
  const text = z.union(
    [z.string(), z.number().transform(String), words.transform((given) => bothLanguages(given)[language])],
    'must be a string (is an await or a .join() missing?)',
  );
  const list = <Item extends z.ZodType>(item: Item) => maybe(z.array(item, 'must be a list, in [ ]'));
  const label = maybe(text).transform((given) => given ?? '');
  const card = z.object({
    title: maybe(text),
    text: maybe(text),
    fields: list(z.object({ name: label, value: text, inline: maybe(z.coerce.boolean()) })),
    footer: maybe(text),
    image: maybe(z.string()),
  });
  const button = z.object({
    label: text,
    action: z.string("must be an action's name, such as 'dice.roll'"),
    input: maybe(z.looseObject({})),
    style: maybe(z.enum(['primary', 'secondary', 'success', 'danger'])),
  });
  const bytes = z.instanceof(Uint8Array, { error: 'must be bytes, such as Buffer.from(text)' });
  const reply = z.object(
    {
      text: maybe(text),
      cards: list(card),
      buttons: list(button),
      files: list(z.object({ name: z.string(), bytes: z.preprocess(plainBytes, bytes) })),
      pings: maybe(z.unknown().transform(idsAmong)),
      privacy: maybe(z.unknown().transform(privacyMeant)),
      replace: maybe(z.coerce.boolean()),
      track: maybe(z.coerce.string()),
      data: z.unknown().optional(),
      masked: maybe(text),
      forModel: maybe(text),
    } satisfies Record<keyof Reply, z.ZodType>,
    "must be an object, such as { text: 'Hello' }",
  );
  return { reply, text, parts: { cards: card, buttons: button } };
}

const SHAPES = { en: shapeIn('en'), nb: shapeIn('nb') };

export const isEmpty = (reply: Reply): boolean =>
  !(wordsOf(reply).trim() || reply.files?.length || reply.buttons?.length || reply.forModel || reply.data);

export interface ReplySource {
  /** The action or job that made it. */
  name: string;
  language: Language;
  catalog: Catalog;
  /** Told of a mistake whose meaning was evident. */
  warn(message: string): void;
}

/** A reply that can be drawn, or else a `SkillMistake`. No message quotes a value, which may be somebody's text. */
export function checkReply(given: unknown, { name, language, catalog, warn }: ReplySource): Reply {
  const { reply: shape, text, parts } = SHAPES[language];
  const where = `The reply of ${name}`;
  const bare = text.safeParse(given).data;
  if (bare !== undefined) {
    warn(`${where} is a bare text. Write { text: … } around it.`);
    return { text: bare };
  }
  const { data: reply, error } = shape.safeParse(given ?? {});
  if (error) {
    const faults = error.issues.map(({ path, message }) => `${z.core.toDotPath(path) || 'it'}: ${message}`);
    throw new SkillMistake(`${where} cannot be sent. Correct ${faults.join('; ')}.`);
  }

  const raw = (given ?? {}) as Reply;
  if (raw.privacy && raw.privacy !== reply.privacy) warn(`${where} needs privacy: 'required' or 'preferred', or none.`);
  if (raw.pings && !Array.isArray(raw.pings)) warn(`${where} needs its pings as a list, such as [ctx.asker.id].`);
  // Sent as it stands, what was meant for one person would reach the channel.
  const secrecy = Object.entries(raw).find(
    ([key, value]) => value && key !== 'privacy' && (/^(private|ephemeral)$/.test(key) || meant(key, ['privacy'])),
  );
  if (secrecy) {
    warn(`${where} has \`${secrecy[0]}\`. Write privacy: 'required' or 'preferred'.`);
    reply.privacy ??= 'required';
  }
  const strays = [
    ...strayProperties(where, raw, [...Object.keys(shape.shape), ...(secrecy ? [secrecy[0]] : [])]),
    ...(['cards', 'buttons'] as const).flatMap((part) =>
      (raw[part] || []).flatMap((each) =>
        strayProperties(`One of the ${part} of ${name}`, each, Object.keys(parts[part].shape)),
      ),
    ),
  ];
  for (const stray of strays) warn(stray);

  const buttons = reply.buttons?.filter(({ action }) => {
    const [skill, verb] = action.split('.');
    if (catalog.action(action)) return true;
    if (verb && skill !== skillPartOf(name)) {
      // Another skill's action may be there when it is pressed, as when an MCP server has started.
      warn(`A button of ${name} calls ${action}, which no skill lists now. Check its spelling.`);
      return true;
    }
    const own = catalog.actions.map((each) => each.name).filter((each) => skillPartOf(each) === skillPartOf(name));
    warn(`A button of ${name} was left out: no skill lists the action ${action}. ${orUse(action, own)}`);
    return false;
  });
  return buttons ? { ...reply, buttons } : reply;
}
