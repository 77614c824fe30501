import type { z } from 'zod';
import * as kind from './kinds.js';

export interface Setting {
  schema: z.ZodType<unknown, string>;
  /** A sentence for docs/settings.md and .env.example. `npm run docs:settings` writes both. */
  about: string;
  /** The same in Norwegian, for the limits, which the console lists. */
  aboutNb?: string;
  /** The value when unset, as it would be typed. Without one the setting is optional. */
  default?: string | { described: string; find: () => string };
  /** Other names that are accepted, each with a function that turns its value into this setting's. */
  aliases?: Record<string, (value: string) => string>;
  /** Never shown in a log or a message. */
  secret?: true;
  /** Made absolute against the working folder. */
  path?: true;
}

const same = (value: string) => value;
const ids = kind.listOf(kind.discordId);

const discord = {
  DISCORD_TOKEN: {
    schema: kind.botToken,
    about: "The bot's token, from Bot in Discord's developer portal. Without it there is only the local chat.",
    aliases: { DISCORD_BOT_TOKEN: same },
    secret: true,
  },
  DISCORD_OWNER_ID: {
    schema: ids,
    default: '',
    about: 'User ids, comma-separated, that are owner in every server, and operators. Leave unset on a shared host.',
  },
  ROLE_ADMIN_IDS: {
    schema: ids,
    default: '',
    about: 'User or Discord role ids, comma-separated, that are admin server-wide.',
  },
  ROLE_CONTRIBUTOR_IDS: {
    schema: ids,
    default: '',
    about: 'User or Discord role ids, comma-separated, that are contributor server-wide.',
  },
  ALLOWED_GUILD_IDS: {
    schema: ids,
    default: '',
    about: 'Server ids, comma-separated. When set, only these servers and their members are served.',
  },
  DIRECT_MESSAGES: { schema: kind.onOrOff, default: 'on', about: 'Whether the bot answers direct messages.' },
  MESSAGES_PER_MINUTE: {
    schema: kind.wholeNumber(1),
    default: '20',
    about: 'How many messages one person gets answered in a minute.',
    aboutNb: 'Hvor mange meldinger én person får svar på i minuttet.',
  },
  DISCORD_API_URL: {
    schema: kind.webAddress,
    default: 'https://discord.com/api',
    about: "Discord's REST address, OAuth2 included. Change it for a REST proxy.",
  },
  SHARD_COUNT: {
    schema: kind.wholeNumber(1, 100_000),
    about: 'The number of shards over all processes. Unset, it is what Discord recommends.',
  },
  SHARD_IDS: {
    schema: kind.listOf(kind.wholeNumber(0, 99_999)),
    about: 'The shards that this process runs, comma-separated and counted from 0. Unset, it runs all.',
  },
} satisfies Record<string, Setting>;

const model = {
  OPENAI_MODEL: {
    schema: kind.text,
    about: 'The model that answers free text. Without it there are only typed commands.',
    aliases: { OLLAMA_MODEL: same },
  },
  OPENAI_BASE_URL: {
    schema: kind.modelServer,
    about: 'Any OpenAI-compatible server, such as http://localhost:11434/v1 for Ollama. Unset, it is OpenAI.',
    aliases: { OLLAMA_URL: (url) => url.replace(/(\/v1(\/chat\/completions)?|\/api(\/chat|\/generate)?)?\/*$/, '/v1') },
  },
  OPENAI_API_KEY: { schema: kind.credential, about: 'The key for that server. A local one needs none.', secret: true },
  MODEL_API: {
    schema: kind.oneOf('auto', 'chat', 'responses'),
    default: 'auto',
    about: "That server's API: chat, responses, or auto, which moves a model to responses when the server asks for it.",
  },
  MODEL_BY_ROLE: {
    schema: kind.modelByRole,
    about: 'Other models on that server for a role and those above it, such as contributor=medium,admin=large.',
  },
  FALLBACK_MODEL: { schema: kind.text, about: 'The model that answers while the first one is down.' },
  FALLBACK_BASE_URL: { schema: kind.modelServer, about: "The fallback model's server. Unset, it is the same server." },
  FALLBACK_API_KEY: { schema: kind.credential, about: "The key for the fallback model's server.", secret: true },
  MODEL_REASONING_EFFORT: {
    schema: kind.oneOf(...kind.EFFORTS),
    about: 'How much a model reasons: none, minimal, low, medium, high, xhigh or max. Unset, the server decides.',
  },
  MODEL_TEMPERATURE: {
    schema: kind.decimal(0, 2),
    about: "How freely a model chooses its words, from 0 to 2. Unset, the server decides: Ollama's choice is 1.",
  },
  MODEL_TOP_P: { schema: kind.decimal(0, 1), about: 'The same for top_p, from 0 to 1.' },
  MODEL_VISION: { schema: kind.onOrOff, default: 'on', about: 'Whether attached images are sent to the model.' },
  MODEL_HISTORY_CHARS: {
    schema: kind.wholeNumber(0, 1_000_000),
    default: '4000',
    about: 'How many characters of earlier turns go into a prompt.',
    aboutNb: 'Hvor mange tegn av samtalen så langt modellen får se.',
  },
  MODEL_MATERIAL_CHARS: {
    schema: kind.wholeNumber(500, 1_000_000),
    default: '6000',
    about: "How many characters of attached text go into a prompt, and how many of tools' results.",
    aboutNb: 'Hvor mange tegn av vedlagt tekst modellen får se, og hvor mange av verktøyenes svar.',
  },
  MODEL_MAX_OUTPUT_TOKENS: {
    schema: kind.wholeNumber(16, 1_000_000),
    default: '4096',
    about: 'The longest answer that is asked for, reasoning included.',
    aboutNb: 'Det lengste svaret det bes om, medregnet resonnering.',
  },
  MODEL_TIMEOUT_SECONDS: {
    schema: kind.wholeNumber(1, 300),
    default: '60',
    about: 'How long a model may be silent before it counts as down.',
    aboutNb: 'Hvor lenge en modell kan være taus før den regnes som nede.',
  },
  MODEL_CONCURRENCY: {
    schema: kind.wholeNumber(1, 1000),
    default: '4',
    about: 'How many messages the model works on at once.',
    aboutNb: 'Hvor mange meldinger modellen jobber med samtidig.',
  },
  MODEL_QUEUE_LENGTH: {
    schema: kind.wholeNumber(1, 10_000),
    default: '200',
    about: 'How many more may wait. One server gets at most half of the places.',
    aboutNb: 'Hvor mange flere som kan vente. Én server får høyst halvparten av plassene.',
  },
  SERVER_REQUESTS_PER_DAY: {
    schema: kind.wholeNumber(0),
    default: '2000',
    about: 'The most model requests that one server makes in a day. All DMs together count as one server.',
    aboutNb: 'Hvor mange modellkall én server får om dagen. Alle direktemeldinger teller som én server.',
  },
  SERVER_PICTURES_PER_DAY: {
    schema: kind.wholeNumber(0),
    default: '100',
    about: 'The same for pictures.',
    aboutNb: 'Det samme for bilder.',
  },
} satisfies Record<string, Setting>;

const skills = {
  IMAGE_MODEL: { schema: kind.text, about: 'The model that draws pictures through an images API.' },
  IMAGE_BASE_URL: {
    schema: kind.modelServer,
    about: "That model's server. Unset, it is the same as for OPENAI_MODEL.",
  },
  IMAGE_API_KEY: { schema: kind.credential, about: 'The key for the server that draws.', secret: true },
  IMAGE_QUALITY: {
    schema: kind.oneOf('auto', 'low', 'medium', 'high', 'standard', 'hd'),
    about: 'low, medium or high for gpt-image, and standard or hd for DALL-E 3. Unset, the server decides the cost.',
  },
  COMFYUI_URL: { schema: kind.webAddress, about: 'A ComfyUI server that draws pictures.' },
  COMFYUI_WORKFLOW: {
    schema: kind.text,
    about: "A workflow file in ComfyUI's API format, in place of the built-in one.",
    path: true,
  },
  IMAGE_SECONDS: {
    schema: kind.wholeNumber(1, 600),
    default: '180',
    about: 'How long a picture may take, queue included.',
    aboutNb: 'Hvor lang tid et bilde kan ta, medregnet kø.',
  },
  SKILLS_DIR: { schema: kind.text, about: 'A folder of further skills.', path: true },
  MCP_CONFIG: { schema: kind.text, about: 'A JSON file that lists MCP servers under mcpServers.', path: true },
} satisfies Record<string, Setting>;

const web = {
  HOST: {
    schema: kind.hostName,
    default: '127.0.0.1',
    about: 'The address that the API and the console listen on. Any but loopback needs API_TOKEN.',
  },
  PORT: {
    schema: kind.wholeNumber(0, 65_535),
    default: '3001',
    about: 'Their port. 0 picks a free one.',
    aliases: { HEALTH_PORT: same },
  },
  API_TOKEN: {
    schema: kind.credential,
    about: 'The bearer token for the API and /metrics. Without it they answer only this machine.',
    secret: true,
  },
  PUBLIC_URL: { schema: kind.webAddress, about: 'The address at which people reach the console and calendar feeds.' },
  DISCORD_CLIENT_ID: { schema: kind.discordId, about: "The application's id, for signing in to the console." },
  DISCORD_CLIENT_SECRET: {
    schema: kind.credential,
    about: "The application's OAuth2 secret, for signing in to the console.",
    secret: true,
  },
} satisfies Record<string, Setting>;

const data = {
  DATABASE_URL: {
    schema: kind.databaseLocation,
    default: 'data/portner.db',
    about: 'A SQLite file, or a postgres:// address.',
    path: true,
  },
  AUDIT_DAYS: {
    schema: kind.wholeNumber(1, 36_500),
    default: '90',
    about: 'How many days audit rows are kept.',
    aboutNb: 'Hvor mange dager revisjonsloggen tas vare på.',
  },
  TALK_DAYS: {
    schema: kind.wholeNumber(1, 36_500),
    default: '30',
    about: 'How many days talks with the model are kept.',
    aboutNb: 'Hvor mange dager samtaler med modellen tas vare på.',
  },
} satisfies Record<string, Setting>;

const general = {
  TIMEZONE: {
    schema: kind.timeZone,
    default: { described: "the host's", find: () => new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC' },
    about: 'The time zone of servers that have not chosen one, such as Europe/Oslo.',
  },
  DEFAULT_LANGUAGE: {
    schema: kind.language,
    default: 'en',
    about: 'The language of servers that have not chosen one: en or nb.',
  },
  LOG_LEVEL: {
    schema: kind.oneOf('trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'),
    default: 'info',
    about: 'The least level that is logged: trace, debug, info, warn, error, fatal or silent.',
  },
} satisfies Record<string, Setting>;

export const SETTINGS_BY_TOPIC: Record<string, Record<string, Setting>> = {
  Discord: discord,
  Model: model,
  'Pictures and skills': skills,
  'API and console': web,
  Data: data,
  General: general,
};

const declared = { ...discord, ...model, ...skills, ...web, ...data, ...general };
export const SETTINGS: Record<string, Setting> = declared;

type Declared = typeof declared;
type Values = { readonly [Name in keyof Declared]: z.output<Declared[Name]['schema']> };
type Defaulted = {
  [Name in keyof Declared]: Declared[Name] extends { default: unknown } ? Name : never;
}[keyof Declared];

/** Every setting under its own name, checked and converted. */
export type Config = Pick<Values, Defaulted> &
  Partial<Values> & {
    /** False when TIMEZONE is only the host's. */
    readonly timeZoneIsSet: boolean;
  };
