import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import { Answer } from './answer.js';
import { spawnCli, startInProcess, startProcess } from './bot.js';
import { BOT, channels, mention, people } from './cast.js';
import { StageClock } from './clock.js';
import { CLIENT_SECRET } from './discord/oauth.js';
import { DiscordStandIn } from './discord/stand-in.js';
import { freePort } from './free-port.js';
import { ModelStandIn } from './model.js';
import { createPostgresDatabase } from './postgres.js';
import { scratchFolder } from './scratch.js';
import { until } from './until.js';

export * from './cast.js';
export { until };

// Loaded here, the bot's code does not count against the time limit of whichever test comes first.
if (process.env.VITEST) {
  await Promise.all([
    import('../../src/app.js'),
    import('../../src/discord/transport.js'),
    import('../../src/http/server.js'),
  ]);
}

/** A Wednesday, at noon in Oslo. */
const OPENING_TIME = '2027-03-10T11:00:00Z';
const CONFIRM = /^(confirm|bekreft)/i;

type Env = Record<string, string>;

interface StageOptions {
  /** Settings over the defaults. An empty one is unset. */
  env?: Env | ((stage: Stage) => Env);
  now?: string;
  /** False leaves the bot without a model. */
  model?: boolean;
  /** Whether the application has the Message Content intent. */
  messageContent?: boolean;
  /** Sets up Discord sign-in to the console. */
  signIn?: boolean;
  database?: 'sqlite' | 'postgres';
  /** Runs the built program in a process of its own. */
  process?: boolean;
  /** False leaves it to the test to call `start()`. */
  start?: boolean;
}

interface MessageOptions {
  in?: string;
  /** Attachments, by file name. */
  files?: Record<string, string | Buffer>;
  replyTo?: { id: string };
  /** False is a reply with its ping switched off. */
  ping?: boolean;
  /** Fields that replace those of the gateway payload. */
  raw?: object;
}

/** Opens a stage that lasts until the test ends. */
export async function openStage(options: StageOptions = {}) {
  const stage = await Stage.build(options);
  onTestFailed(() => console.error(`The bot's output:\n${stage.output.slice(-5000)}`));
  onTestFinished(() => stage.close());
  if (options.start ?? true) await stage.start();
  return stage;
}

/** A bot between the Discord and model stand-ins, with a database of its own. */
export class Stage {
  clock = new StageClock();
  dir = '';
  url = '';
  env: Env = {};
  /** All that the bot has logged or printed. */
  output = '';
  discord: DiscordStandIn;
  model: ModelStandIn;
  bot;
  #inProcess = true;
  #cleanUps = [];

  /** For scripts, which must call `start()` and `close()` themselves. Tests use `openStage`. */
  static async build(options: StageOptions = {}) {
    const stage = new Stage();
    stage.#inProcess = !options.process;
    stage.clock.set(options.now ?? OPENING_TIME);
    stage.dir = scratchFolder('stage');
    stage.discord = await DiscordStandIn.start(stage.clock.now);
    stage.discord.application.messageContent = options.messageContent ?? false;
    if (options.model ?? true) stage.model = await ModelStandIn.start();
    const database = options.database ?? process.env.TEST_DATABASE;
    const postgres = database === 'postgres' ? await createPostgresDatabase() : undefined;
    stage.#cleanUps.push(
      () => rmSync(stage.dir, { recursive: true, force: true }),
      () => postgres?.drop(),
      () => stage.discord.stop(),
    );
    stage.env = {
      ...(await stage.#takePort()),
      DISCORD_TOKEN: stage.discord.token,
      DISCORD_API_URL: stage.discord.apiUrl,
      DISCORD_OWNER_ID: people.host,
      DATABASE_URL: postgres?.url ?? join(stage.dir, 'portner.db'),
      TIMEZONE: 'Europe/Oslo',
      MESSAGES_PER_MINUTE: '100000',
      ...(stage.model && {
        OPENAI_BASE_URL: stage.model.url,
        OPENAI_MODEL: 'stand-in',
        OPENAI_API_KEY: 'stand-in-key',
      }),
      ...(options.signIn && {
        DISCORD_CLIENT_ID: BOT,
        DISCORD_CLIENT_SECRET: CLIENT_SECRET,
        PUBLIC_URL: stage.url,
        API_TOKEN: 'the-api-token-of-the-stage',
      }),
    };
    Object.assign(stage.env, typeof options.env === 'function' ? options.env(stage) : options.env);
    return stage;
  }

  /** A second bot, not yet started, that shares this one's Discord, model, clock and database. */
  async twin(env: Env = {}) {
    const { clock, dir, discord, model } = this;
    const twin = Object.assign(new Stage(), { clock, dir, discord, model });
    twin.#inProcess = this.#inProcess;
    twin.env = { ...this.env, ...(await twin.#takePort()), ...env };
    this.#cleanUps.push(() => twin.stop());
    return twin;
  }

  async start() {
    const surroundings = this.#surroundings(this.env, (text) => {
      this.output += text;
    });
    this.bot = this.#inProcess
      ? await startInProcess(surroundings)
      : await startProcess(surroundings, this.url, () => this.discord.rest.requests.length);
    await this.idle();
  }

  /** A real process gets `signal`, SIGKILL by default, and its exit code is returned. */
  async stop(signal?: NodeJS.Signals) {
    const { bot } = this;
    this.bot = undefined;
    return bot?.stop(signal);
  }

  async restart(env: Env = {}) {
    await this.stop();
    Object.assign(this.env, env);
    await this.start();
  }

  async close() {
    // The model goes first, so that the bot has no stalled answer to wait for.
    await this.model?.stop();
    await this.stop();
    for (const cleanUp of this.#cleanUps.reverse()) await cleanUp();
    expect([...this.discord.rest.violations, ...(this.model?.faults ?? [])], 'requests that break a protocol').toEqual(
      [],
    );
  }

  /** Resolves when the bot has heard all that happened in Discord, and has nothing left to do. */
  async idle() {
    await this.discord.gateway.delivered();
    await this.bot?.idle();
  }

  /** Moves the clock, and lets the bot do what has come due. */
  async setClock(instant: string | number) {
    this.clock.set(instant);
    await this.bot?.clockMoved();
  }

  advance({ days = 0, hours = 0, minutes = 0, seconds = 0 }) {
    return this.setClock(this.clock.now() + (((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
  }

  /** Mentions the bot without waiting for it, and returns the message. */
  send(person: string, text: string, { in: channel = channels.general, ...options }: MessageOptions = {}) {
    return this.discord.post(person, channel, `${mention(BOT)} ${text}`, options);
  }

  /** Waits only for a reply to this message that matches, so it works while the bot is busy with others. */
  async answerTo(asked, pattern = /./) {
    const answer = () =>
      new Answer(
        asked,
        this.discord.sent().filter(({ answers }) => answers === asked.id),
      );
    await until(() => pattern.test(answer().text), `an answer that matches ${pattern}`);
    return answer();
  }

  /** Mentions the bot, and resolves with its whole answer. */
  ask(person: string, text: string, options?: MessageOptions) {
    return this.#exchange(() => this.send(person, text, options));
  }

  /** As `ask`, and presses Confirm if the bot asks for that. */
  async askAndConfirm(person: string, text: string, options?: MessageOptions) {
    const answer = await this.ask(person, text, options);
    return answer.buttons.some((label) => CONFIRM.test(label)) ? this.press(person, answer, CONFIRM) : answer;
  }

  /** Posts exactly this text, with no mention added. The answer may be empty. */
  say(person: string, text: string, { in: channel = channels.general, ...options }: MessageOptions = {}) {
    return this.#exchange(() => this.discord.post(person, channel, text, options), { optional: true });
  }

  reply(person: string, to: Answer, text: string, options?: MessageOptions) {
    return this.say(person, text, { in: to.asked.channel_id, replyTo: to.messages.at(-1), ...options });
  }

  dm(person: string, text: string, options?: MessageOptions) {
    return this.say(person, text, { ...options, in: this.discord.dmChannel(person) });
  }

  /** Presses the first button whose label matches, under an answer or a single message. */
  press(person: string, under, label: string | RegExp) {
    const fits = (button) => (typeof label === 'string' ? button.label === label : label.test(button.label));
    const message = (under.messages ?? [under]).find(({ buttons }) => buttons.some(fits));
    if (!message) throw new Error(`No button ${label} under: ${under.text}`);
    return this.#exchange(() => this.discord.interactions.press(person, message, message.buttons.find(fits).custom_id));
  }

  /** `path` is the English name, such as 'myrole' or 'calendar create'. */
  async slash(person: string, path: string, values = {}, { in: channel = channels.general, raw }: MessageOptions = {}) {
    await until(() => this.discord.commands.length, 'slash commands');
    return this.#exchange(() => this.discord.interactions.command(person, channel, path, values, { raw }));
  }

  /** The choices that autocomplete offers for the last of `values`. */
  async suggest(person: string, path: string, values: object, { in: channel = channels.general }: MessageOptions = {}) {
    await until(() => this.discord.commands.length, 'slash commands');
    const open = this.discord.interactions.command(person, channel, path, values, {
      focused: Object.keys(values).at(-1),
    });
    return until(() => open.choices, 'suggestions');
  }

  /** Makes Alice an admin and Colin a contributor. */
  async appoint(channel = channels.general) {
    await this.ask(people.host, `promote ${mention(people.alice)} to admin`, { in: channel });
    await this.ask(people.host, `promote ${mention(people.colin)} to contributor`, { in: channel });
  }

  /** A request to the bot's HTTP server. It carries API_TOKEN, if set, unless `headers` are given. */
  async http(path: string, { json, headers, ...init }: RequestInit & { json?: unknown } = {}) {
    const token = this.env.API_TOKEN;
    const response = await fetch(new URL(path, this.url), {
      redirect: 'manual',
      ...(json !== undefined && { method: 'POST', body: JSON.stringify(json) }),
      ...init,
      headers: {
        ...(json !== undefined && { 'content-type': 'application/json' }),
        ...(headers ?? (token && { authorization: `Bearer ${token}` })),
      },
    });
    const text = await response.text();
    const isJson = text && response.headers.get('content-type')?.includes('json');
    return { status: response.status, headers: response.headers, text, json: isJson ? JSON.parse(text) : undefined };
  }

  /** What the permissions API says. */
  async access(person: string, channel = channels.general) {
    return (await this.http(`/api/permissions/${person}/${channel}`)).json;
  }

  async roleOf(person: string, channel?: string) {
    return (await this.access(person, channel)).role;
  }

  /** Runs the built `portner` to its end, with the stage's settings. */
  async cli(args: string[], { input = '', env = {} }: { input?: string; env?: Env } = {}) {
    const printed = [];
    const child = spawnCli(
      args,
      this.#surroundings({ ...this.env, ...env }, (text) => printed.push(text)),
      'pipe',
    );
    this.#cleanUps.push(() => child.kill('SIGKILL'));
    // A command may end without reading its input.
    child.stdin.on('error', () => {}).end(input);
    const [code] = await once(child, 'close');
    return { code, output: printed.join('') };
  }

  async #takePort() {
    const port = await freePort();
    this.url = `http://127.0.0.1:${port}`;
    return { PORT: String(port) };
  }

  #surroundings(env: Env, print) {
    return { env, cwd: this.dir, clock: this.clock, print };
  }

  async #exchange(act, { optional = false } = {}) {
    const before = this.discord.messages.writes;
    const asked = act();
    const answer = () =>
      new Answer(
        asked,
        this.discord.sent().filter(({ lastWrite }) => lastWrite > before),
      );
    if (!this.#inProcess && !optional) await until(() => answer().text || answer().files.length, 'an answer');
    await this.idle();
    return answer();
  }
}
