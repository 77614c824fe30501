import { LANGUAGES, type Language } from '../language.js';
import { chosen, type Field, fieldsOf } from '../sdk/fields.js';
import type { Action, Match, Phrase } from '../sdk/types.js';
import { FIRST_PHRASES } from './first-phrases.js';
import { FIRST_ACTIONS } from './first-release.js';

type Part = string | Field;
type Detailed = Exclude<Phrase, string>;

interface Form {
  action: Action;
  phrase: Detailed;
  /** Undefined where both languages word it alike. */
  language?: Language;
  parts: Part[];
}

interface Token {
  word: string;
  from: number;
  to: number;
}

const detailed = (phrase: Phrase): Detailed => (typeof phrase === 'string' ? { say: phrase } : phrase);

const INNERMOST_GROUP = /\[([^[\]()]*)\]|\(([^[\]()]*)\)/;

/** Every wording that a pattern's optional parts and alternatives give. */
function wordings(pattern: string): string[] {
  const group = INNERMOST_GROUP.exec(pattern);
  if (!group) return [pattern.trim().replace(/\s+/g, ' ')];
  const options = group[1] === undefined ? (group[2] ?? '').split('|') : [...group[1].split('|'), ''];
  return [...new Set(options.flatMap((option) => wordings(pattern.replace(group[0], () => option))))];
}

function formsOf(action: Action): Form[] {
  const fields = fieldsOf(action.input);
  const part = (word: string): Part => {
    if (!word.startsWith('{')) return word.toLowerCase();
    const field = fields.find(({ name }) => `{${name}}` === word);
    if (!field)
      throw new Error(
        `A phrase of ${action.name} has the slot ${word}, which is not in its input. Add that field, or correct the slot.`,
      );
    return field;
  };
  return LANGUAGES.flatMap((language) =>
    (action.phrases?.[language] ?? [])
      .map(detailed)
      .flatMap((phrase) =>
        wordings(phrase.say).map((each) => ({ action, phrase, language, parts: each.split(' ').map(part) })),
      ),
  );
}

// A quoted span is one token, so that no word inside it is taken for part of the command.
const TOKEN = /"[^"]{0,300}"(?!\S)|“[^“”]{0,300}”|«[^«»]{0,300}»|<(?:@[!&]?|#)[^\s<>]{1,80}>[,:]?|\S+/g;

function tokenize(text: string): Token[] {
  let end = text.length;
  while (end > 0 && /[\s.!?…]/.test(text.charAt(end - 1))) end--;
  return [...text.slice(0, end).matchAll(TOKEN)].map(({ 0: found, index }) => ({
    word: found.toLowerCase().replace(/[,:]$/, '').replaceAll('’', "'"),
    from: index,
    to: index + found.length,
  }));
}

const NAME_WORDS = 4;
const LONGEST: Partial<Record<Field['kind'], number>> = {
  text: Number.POSITIVE_INFINITY,
  user: NAME_WORDS,
  'discord role': NAME_WORDS,
  subject: NAME_WORDS,
  choice: 5,
};

function fits(field: Field, span: readonly Token[]): boolean {
  const words = span.map(({ word }) => word);
  if (field.kind === 'number') return /^#?\d{1,9}$/.test(words.join(' '));
  if (field.kind === 'choice')
    return chosen(field, words.join(' ')) !== undefined || (!!field.lenient && span.length === 1);
  return span.length === 1 || !words.some((word) => word.startsWith('<'));
}

/** Ways to read one form are tried in turn, so a title with "to" in it can still be found; but only so many. */
const MAX_READINGS = 6;

function readings(parts: readonly Part[], tokens: readonly Token[], text: string): Record<string, string>[] {
  const found: Record<string, string>[] = [];
  // A free slot that failed from some token on fails from every later one too. Knowing it keeps this linear.
  const hopelessFrom = new Map<number, number>();
  const walk = (index: number, at: number, slots: Record<string, [number, number]>): void => {
    const part = parts[index];
    if (part === undefined) {
      if (at < tokens.length) return;
      const typed = ([from, to]: [number, number]) =>
        text.slice(tokens[from]?.from, tokens[to - 1]?.to).replace(/[,:]$/, '');
      const reading = Object.fromEntries(Object.entries(slots).map(([name, span]) => [name, typed(span)]));
      const last = parts.at(-1);
      if (typeof last === 'object' && last.sentence)
        reading[last.name] = text.slice(tokens[slots[last.name]?.[0] ?? 0]?.from).trimEnd();
      found.push(reading);
    } else if (typeof part === 'string') {
      if (tokens[at]?.word === part) walk(index + 1, at + 1, slots);
    } else {
      const free = part.kind === 'text';
      const last = Math.min(tokens.length, at + (LONGEST[part.kind] ?? 1), hopelessFrom.get(index) ?? tokens.length);
      const before = found.length;
      for (let end = at + 1; end <= last && found.length < MAX_READINGS; end++) {
        if (free || fits(part, tokens.slice(at, end))) walk(index + 1, end, { ...slots, [part.name]: [at, end] });
      }
      if (free && found.length === before) hopelessFrom.set(index, Math.min(at, last));
    }
  };
  walk(0, 0, {});
  return found;
}

/** The fewer words a form leaves free, the sooner it is tried. */
function specificity({ parts }: Form): number {
  const weight = (part: Part) => {
    if (typeof part === 'string') return 100;
    // A choice can span several words, so "i denne kategorien" is a scope rather than "i" and a time.
    if (part.kind === 'choice' && !part.lenient) return 110;
    if (part.kind === 'number') return 90;
    return part.kind === 'text' ? 0 : 1;
  };
  return parts.reduce((sum, part) => sum + weight(part), 0);
}

const shapeOf = ({ parts }: Form) =>
  parts.map((part) => (typeof part === 'string' ? part : `{${part.name}}`)).join(' ');

interface Entry {
  form: Form;
  firstWord: string;
  rank: number;
}

/** A phrasebook is made anew whenever a skill is added, and spelling out the phrases is most of that work. */
const spelledOut = new WeakMap<Action, Entry[]>();

function entriesOf(action: Action): Entry[] {
  const known = spelledOut.get(action);
  if (known) return known;
  const byShape = new Map<string, Entry>();
  for (const form of formsOf(action)) {
    const [firstWord] = form.parts;
    if (typeof firstWord !== 'string')
      throw new Error(`A phrase of ${action.name} must begin with a word. Put one before its first slot.`);
    const twin = byShape.get(shapeOf(form))?.form;
    if (!twin) byShape.set(shapeOf(form), { form, firstWord, rank: specificity(form) });
    else if (twin.language !== form.language) twin.language = undefined;
  }
  const entries = [...byShape.values()];
  spelledOut.set(action, entries);
  return entries;
}

/** A message that a form would read. */
const sampleOf = ({ parts }: Form) =>
  parts
    .map((part) => {
      if (typeof part === 'string') return part;
      return part.kind === 'number' ? '1' : (Object.values(part.choices ?? {})[0]?.en[0] ?? 'x');
    })
    .join(' ');

const withBareSlots = (wording: string) => wording.toLowerCase().replace(/\{\w+\}/g, '{}');

let firstWordings: ReadonlySet<string> | undefined;

/** Of a built-in form: whether its action, or just this wording, came after the first release. */
function isLater(form: Form): boolean {
  firstWordings ??= new Set(FIRST_PHRASES.flatMap(wordings).map(withBareSlots));
  return !FIRST_ACTIONS.has(form.action.name) || !firstWordings.has(withBareSlots(shapeOf(form)));
}

type Reading = Form & Pick<Match, 'slots'>;

/** Reads whole messages as typed commands. */
export class Phrasebook {
  readonly #byFirstWord = new Map<string, Form[]>();

  constructor(
    actions: readonly Action[],
    private readonly outside: ReadonlySet<Action> = new Set(),
  ) {
    for (const { form, firstWord } of actions.flatMap(entriesOf).sort((a, b) => b.rank - a.rank)) {
      const forms = this.#byFirstWord.get(firstWord);
      if (forms) forms.push(form);
      else this.#byFirstWord.set(firstWord, [form]);
    }
  }

  openingWith(text: string): Action[] {
    const words = tokenize(text).map(({ word }) => word);
    const forms = (this.#byFirstWord.get(words[0] ?? '') ?? []).filter(({ parts }) =>
      words.every((word, index) => parts[index] === word),
    );
    const whole = forms.filter(({ parts }) => typeof parts[words.length] !== 'string');
    return (whole.length ? whole : forms).map(({ action }) => action);
  }

  /** What was built in later is tried last for a message that an outside action reads too. */
  *matches(text: string): Generator<Reading> {
    if (!this.outside.size) return yield* this.#bySpecificity(text);
    const found = [...this.#bySpecificity(text)];
    if (found.some(({ action }) => this.outside.has(action)))
      found.sort((a, b) => Number(this.#yields(a)) - Number(this.#yields(b)));
    yield* found;
  }

  #yields(form: Form): boolean {
    return !this.outside.has(form.action) && isLater(form);
  }

  /** Where an outside action and another read the same message: which of them gets it, and the fix. */
  clashes(): string[] {
    const { outside } = this;
    const clashes = new Map<string, string>();
    const theirs = [...outside].flatMap(entriesOf);
    const openings = new Set(theirs.map(({ firstWord }) => firstWord));
    const ours = [...openings]
      .flatMap((word) => this.#byFirstWord.get(word) ?? [])
      .filter((form) => this.#yields(form));
    for (const form of [...theirs.map((entry) => entry.form), ...ours]) {
      const found = [...this.matches(sampleOf(form))];
      const winner = found.find(({ phrase, action }) => !phrase.when || action === form.action)?.action;
      if (!winner) continue;
      const phrase = `“${shapeOf(form)}”`;
      if (outside.has(form.action) && winner !== form.action) {
        const message = `The phrase ${phrase} of ${form.action.name} runs ${winner.name} instead. Word it differently.`;
        clashes.set(`${winner.name} ${form.action.name}`, message);
      } else if (outside.has(winner)) {
        for (const { action } of found.filter((match) => this.#yields(match))) {
          const message = `${winner.name} keeps the phrase ${phrase}, and the built-in ${action.name} yields. Word it differently to have both.`;
          clashes.set(`${winner.name} ${action.name}`, message);
        }
      }
    }
    return [...clashes.values()];
  }

  *#bySpecificity(text: string): Generator<Reading> {
    const tokens = tokenize(text);
    for (const form of this.#byFirstWord.get(tokens[0]?.word ?? '') ?? []) {
      for (const slots of readings(form.parts, tokens, text)) yield { ...form, slots };
    }
  }
}

/** The first of each set of alternatives, with or without the optional parts. */
function firstWording(pattern: string, withOptional: boolean): string {
  const group = INNERMOST_GROUP.exec(pattern);
  if (!group) return pattern.replaceAll('⟦', '[').replaceAll('⟧', ']').replace(/\s+/g, ' ').trim();
  const [first] = (group[1] ?? group[2] ?? '').split('|');
  const optional = withOptional ? `⟦${first}⟧` : '';
  return firstWording(
    pattern.replace(group[0], () => (group[1] === undefined ? `${first}` : optional)),
    withOptional,
  );
}

/** A phrase as help shows it, such as `promote <user> to <role> [for <time>]`. */
export function usageOf(action: Action, phrase: Phrase, language: Language, withOptional = true): string {
  const fields = fieldsOf(action.input);
  return firstWording(detailed(phrase).say, withOptional).replace(/\{(\w+)\}/g, (_, name) => {
    const field = fields.find((each) => each.name === name);
    const options = Object.values(field?.choices ?? {}).map((spellings) => spellings[language][0]);
    const few = options.length > 0 && options.length <= 3 && options.every((option) => !option?.includes(' '));
    return few ? options.join('/') : `<${field?.label[language]}>`;
  });
}

/** One usage for each thing that an action's phrases can mean. */
export function usagesOf(action: Action, language: Language, withOptional = true): string[] {
  const byMeaning = new Map<string, string>();
  for (const phrase of (action.phrases?.[language] ?? []).map(detailed)) {
    const meaning = JSON.stringify(phrase.with ?? null);
    if (!byMeaning.has(meaning)) byMeaning.set(meaning, usageOf(action, phrase, language, withOptional));
  }
  return [...byMeaning.values()];
}
