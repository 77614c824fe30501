import { isDeepStrictEqual } from 'node:util';
import {
  ApplicationIntegrationType,
  InteractionContextType,
  ApplicationCommandOptionType as OptionType,
  type REST,
  Routes,
} from 'discord.js';
import type { Words } from '../language.js';
import type { Log } from '../log.js';
import { usageOf } from '../registry/phrases.js';
import { verbPartOf } from '../sdk/action.js';
import { type Field, fieldsOf } from '../sdk/fields.js';
import type { Action, Catalog } from '../sdk/types.js';
import { clip } from '../text/markup.js';

/** A command, a subcommand, an option or a choice. Discord calls Norwegian `no`. */
interface Node {
  type?: number;
  name: string;
  name_localizations?: { no: string };
  description?: string;
  description_localizations?: { no: string };
  required?: boolean;
  autocomplete?: boolean;
  value?: string;
  choices?: Node[];
  options?: Node[];
  contexts?: InteractionContextType[];
  integration_types?: ApplicationIntegrationType[];
}

export const ASK = 'ask';

const CHAT_INPUT = 1;
const MAX_COMMANDS = 100;
export const MAX_OPTIONS = 25;
export const MAX_LABEL = 100;
const MAX_COMMAND_SIZE = 8000;
const MAX_NAME = 32;

const OPTION_TYPES: Record<Field['kind'], OptionType | undefined> = {
  text: OptionType.String,
  word: OptionType.String,
  choice: OptionType.String,
  number: OptionType.Integer,
  boolean: OptionType.Boolean,
  user: OptionType.User,
  'discord role': OptionType.Role,
  subject: OptionType.Mentionable,
  channel: OptionType.Channel,
  json: undefined,
};

export const slashName = (words: string): string =>
  (words.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? ['x']).join('-').slice(0, MAX_NAME);

const label = (words: string) => clip(words.trim() || '…', MAX_LABEL);

const node = (type: number, name: Words, description: Words, more: Partial<Node> = {}): Node => ({
  type,
  name: slashName(name.en),
  name_localizations: { no: slashName(name.nb) },
  description: label(description.en),
  description_localizations: { no: label(description.nb) },
  ...more,
});

const FILE = node(OptionType.Attachment, { en: 'file', nb: 'fil' }, { en: 'A file', nb: 'En fil' });

/** Discord refuses the whole set for one repeated name. A Norwegian one that is taken gives way to the English. */
function distinct(nodes: readonly Node[]): Node[] {
  const kept = nodes.filter(({ name }, at) => nodes.findIndex((other) => other.name === name) === at);
  return kept.map((each, at) => {
    const no = each.name_localizations?.no;
    const clashes = (other: Node, otherAt: number) =>
      otherAt !== at && (other.name === no || (otherAt < at && other.name_localizations?.no === no));
    return kept.some(clashes) ? { ...each, name_localizations: undefined } : each;
  });
}

function optionOf({ name, label: words, kind, required, choices = {}, suggest }: Field): Node[] {
  const type = OPTION_TYPES[kind];
  if (!type) return [];
  const listed = Object.entries(choices).map(([value, { en, nb }]) => ({
    value,
    name: label(en[0] ?? value),
    name_localizations: { no: label(nb[0] ?? value) },
  }));
  const listable =
    listed.length > 0 && listed.length <= MAX_OPTIONS && listed.every(({ value }) => value === label(value));
  const completes = !listable && !!suggest && (type === OptionType.String || type === OptionType.Integer);
  const more = { required, choices: listable ? listed : undefined, autocomplete: completes || undefined };
  return [node(type, { en: name, nb: words.nb }, words, more)];
}

function namesOf(action: Action): Words {
  const { name } = action.slash || {};
  if (name) return name;
  const verb = verbPartOf(action.name);
  const [phrase] = action.phrases?.nb ?? [];
  const opening = phrase && /^[^<]*/.exec(usageOf(action, phrase, 'nb').replace(/\[[^\]]*\]/g, ''))?.[0].trim();
  return { en: verb, nb: opening || verb };
}

function commandOf(action: Action): Node | undefined {
  const fields = fieldsOf(action.input);
  if (action.slash === false || fields.some(({ kind, required }) => required && kind === 'json')) return undefined;
  const requiredFirst = fields.toSorted((a, b) => Number(b.required) - Number(a.required));
  const options = distinct([...requiredFirst.flatMap(optionOf), ...(action.attachment ? [FILE] : [])]);
  // A command and a subcommand have the same type number.
  return node(CHAT_INPUT, namesOf(action), action.summary, { options: options.slice(0, MAX_OPTIONS) });
}

/** Discord counts each text in its longest translation. */
function sizeOf(each: Node): number {
  const longest = (text = '', translated?: { no: string }) => Math.max(text.length, translated?.no.length ?? 0);
  const own =
    longest(each.name, each.name_localizations) +
    longest(each.description, each.description_localizations) +
    longest(each.value);
  return [...(each.options ?? []), ...(each.choices ?? [])].reduce((sum, part) => sum + sizeOf(part), own);
}

const askCommand = () => {
  const about = {
    en: 'Ask me anything, or give me a command',
    nb: 'Spør meg om hva som helst, eller gi meg en kommando',
  };
  const what = { en: 'What you want to say', nb: 'Det du vil si' };
  const text = node(OptionType.String, { en: 'text', nb: 'tekst' }, what, { required: true });
  return node(CHAT_INPUT, { en: ASK, nb: 'spør' }, about, { options: [text, FILE] });
};

/** Only what the bot sets, and no defaults: Discord adds ids and versions, and leaves out what is false or empty. */
function essence(nodes: readonly Node[] = []): unknown[] {
  return nodes.map((each) => [
    [each.type, each.name, each.name_localizations?.no, each.description, each.description_localizations?.no],
    [!!each.required, !!each.autocomplete, each.value, each.contexts?.toSorted() ?? []],
    each.integration_types?.toSorted() ?? [],
    essence(each.choices),
    essence(each.options),
  ]);
}

/** The slash commands of a catalog: a few at the top, and the rest under their skill. */
export class SlashMenu {
  readonly #commands: Node[];
  readonly #actions = new Map<string, Action>();

  constructor(catalog: Catalog, inDms: boolean, log: Log) {
    const top = [askCommand()];
    const groups: Node[] = [];
    for (const skill of catalog.skills) {
      const options: Node[] = [];
      const group = node(CHAT_INPUT, skill.title, skill.summary, { options });
      for (const action of skill.actions) {
        const command = commandOf(action);
        if (!command) continue;
        const { topLevel } = action.slash || {};
        const path = topLevel ? command.name : `${group.name} ${command.name}`;
        const full = options.length === MAX_OPTIONS || sizeOf(group) + sizeOf(command) > MAX_COMMAND_SIZE;
        if (this.#actions.has(path) || (full && !topLevel)) {
          log.warn({ action: action.name }, "No room in Discord's menu; the action can still be typed");
          continue;
        }
        this.#actions.set(path, action);
        (topLevel ? top : options).push(command);
      }
      if (options.length) groups.push({ ...group, options: distinct(options) });
    }
    const contexts = [InteractionContextType.Guild, ...(inDms ? [InteractionContextType.BotDM] : [])];
    // Left out, it follows the portal, where User Install is ticked: commands would show where the bot is not.
    const integration_types = [ApplicationIntegrationType.GuildInstall];
    this.#commands = distinct([...top, ...groups])
      .slice(0, MAX_COMMANDS)
      .map((command) => ({ ...command, contexts, integration_types }));
  }

  /** By its English path, such as `calendar create`, which is what Discord sends in any language. */
  action(path: string): Action | undefined {
    return this.#actions.get(path);
  }

  /** Writes only when Discord holds something else, since it limits how often commands are made. */
  async register(rest: REST, applicationId: string): Promise<void> {
    const route = Routes.applicationCommands(applicationId);
    const held = (await rest.get(route, { query: new URLSearchParams({ with_localizations: 'true' }) })) as Node[];
    const inOrder = (nodes: Node[]) => essence(nodes.toSorted((a, b) => (a.name < b.name ? -1 : 1)));
    if (!isDeepStrictEqual(inOrder(held), inOrder(this.#commands))) await rest.put(route, { body: this.#commands });
  }
}
