import { z } from 'zod';
import { bothLanguages, type Language, type Text, type Translated, type Words } from '../language.js';
import { SkillMistake } from './errors.js';
import type { Context } from './types.js';

export interface Suggestion {
  label: string;
  value: string;
}

/** What people may type for a value in each language. The first is shown. */
export type Spellings = Readonly<Record<Language, readonly string[]>>;

interface Traits {
  /** One or two words: the slot's name in help, and the slash option's. Without one, the field's name serves. */
  label?: Text;
  /** For the model. Keep it short, since every character is sent with the tool. */
  about?: string;
  /** A person's own sentence: at the end of a phrase it keeps the closing punctuation. */
  sentence?: boolean;
  /** Slash autocomplete. It is asked only of people who may use the action. */
  suggest?(typed: string, ctx: Context): Promise<Suggestion[]>;
}

export interface Field extends Traits {
  name: string;
  label: Words;
  required: boolean;
  /** `subject` is a user or a Discord role. `json` is anything that cannot be typed. */
  kind: 'text' | 'word' | 'user' | 'discord role' | 'subject' | 'channel' | 'number' | 'boolean' | 'choice' | 'json';
  choices?: Readonly<Record<string, Spellings>>;
  /** In a phrase any one word fits this choice, so that a wrong one is named instead of going to the model. */
  lenient?: boolean;
}

type Declared = Omit<Field, 'name' | 'required' | 'label'> & Pick<Traits, 'label'>;

const declared = new WeakMap<z.core.$ZodType, Declared>();

function declare<Schema extends z.ZodType>(schema: Schema, traits: Declared): Schema {
  const described = traits.about ? schema.describe(traits.about) : schema;
  declared.set(described, traits);
  return described;
}

const textual =
  (kind: Field['kind'], label?: Words) =>
  ({ max = 200, ...traits }: Partial<Traits> & { max?: number } = {}) =>
    declare(z.string().trim().min(1).max(max), { kind, label, ...traits });

type Choices<Value extends string> = readonly Value[] | Readonly<Record<Value, Translated<string | readonly string[]>>>;

function spellingsOf(given: Translated<string | readonly string[]>): Spellings {
  const { en, nb } = bothLanguages(given);
  return { en: [en].flat(), nb: [nb].flat() };
}

function choice<const Value extends string>(traits: Traits & { choices: Choices<Value>; lenient?: boolean }) {
  const given: Choices<string> | undefined = traits?.choices;
  if (!given || typeof given !== 'object')
    throw new SkillMistake("field.choice() needs its choices: write field.choice({ choices: ['tea', 'coffee'] }).");
  const pairs = Array.isArray(given) ? given.map((value) => [value, String(value)]) : Object.entries(given);
  const choices = Object.fromEntries(pairs.map(([value, spelt]) => [value, spellingsOf(spelt ?? value)]));
  return declare(z.enum(Object.keys(choices) as Value[]), { kind: 'choice', ...traits, choices });
}

/** Inputs that phrases, slash commands and the console know how to ask for. Only `.optional()` or `.default()` may follow. */
export const field = {
  text: textual('text'),
  word: textual('word'),
  /** Resolve it with `ctx.findMember`. */
  user: textual('user', { en: 'user', nb: 'bruker' }),
  discordRole: textual('discord role', { en: 'Discord role', nb: 'Discord-rolle' }),
  subject: textual('subject', { en: 'who', nb: 'hvem' }),
  channel: textual('channel', { en: 'channel', nb: 'kanal' }),
  number: ({ min = 1, max = 1_000_000, ...traits }: Traits & { min?: number; max?: number } = {}) =>
    declare(z.number().int().min(min).max(max), { kind: 'number', ...traits }),
  choice,
};

function inferred(name: string, schema: z.core.$ZodType): Declared {
  const label = { en: name, nb: name };
  if (schema instanceof z.ZodEnum) {
    const spelt = schema.options.map((value) => [value, { en: [String(value)], nb: [String(value)] }]);
    return { kind: 'choice', label, choices: Object.fromEntries(spelt) };
  }
  if (schema instanceof z.ZodString) return { kind: 'text', label };
  if (schema instanceof z.ZodNumber) return { kind: 'number', label };
  return { kind: schema instanceof z.ZodBoolean ? 'boolean' : 'json', label };
}

function fieldOf(name: string, schema: z.core.$ZodType, required = true): Field {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return fieldOf(name, schema.unwrap(), false);
  const traits = declared.get(schema) ?? inferred(name, schema);
  return {
    name,
    required,
    ...traits,
    label: bothLanguages(traits.label ?? (name === 'text' ? { en: name, nb: 'tekst' } : name)),
  };
}

const known = new WeakMap<z.ZodObject, Field[]>();

export function fieldsOf(input: z.ZodObject): Field[] {
  const fields = known.get(input) ?? Object.entries(input.shape).map(([name, schema]) => fieldOf(name, schema));
  known.set(input, fields);
  return fields;
}

/** The value of a choice that a person's words mean. */
export function chosen({ choices = {} }: Field, words: string): string | undefined {
  const typed = words.toLowerCase().replace(/\s+/g, ' ').trim();
  return Object.entries(choices).find(([value, { en, nb }]) =>
    [value, ...en, ...nb].some((spelling) => spelling.toLowerCase() === typed),
  )?.[0];
}
