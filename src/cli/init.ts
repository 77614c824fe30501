import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { endpointsFor } from '../assistant/model/endpoints.js';
import { readEnvText, withValues } from '../config/env-file.js';
import { type Config, loadConfig, settingWarnings } from '../config.js';
import { giveOwnerOf } from '../db/files.js';
import { inspectApplication, PUBLIC_WARNING } from '../discord/inspect.js';
import { createScrubber } from '../log.js';
import { shipped } from '../paths.js';
import { SetupError } from '../setup-error.js';
import { readZone } from '../time/index.js';
import { probeModel } from './checks/model.js';
import { messageOf, scrubWith } from './exit.js';
import { openQuestions, type Questions } from './questions.js';
import { surroundings } from './setup.js';

/** Settings by name. An empty value unsets one. */
type Answers = Record<string, string>;

const MODEL_SETTINGS = ['OPENAI_MODEL', 'OPENAI_BASE_URL', 'OPENAI_API_KEY'];

/**
 * The settings as they would be with these answers, which are checked as at a start.
 * @param others Those that another step asks for, and that may be wrong until then.
 */
function configWith(answers: Answers, others: readonly string[] = []): Config {
  const { env, cwd } = surroundings();
  const unset = Object.keys(answers).filter((name) => !answers[name]);
  const loaded = loadConfig({ env: { ...env, ...answers }, cwd }, [...others, ...unset]);
  scrubWith(createScrubber(loaded));
  return { ...loaded, ...Object.fromEntries(unset.map((name) => [name, undefined])) };
}

const onEnter = (current: unknown, otherwise: string) => (current ? 'Enter keeps the current one' : otherwise);

async function askForDiscord(
  { ask, tell }: Questions,
  current: Config,
): Promise<{ answers: Answers; invite?: string }> {
  const hint = onEnter(current.DISCORD_TOKEN, 'Enter skips Discord');
  const typed = await ask(`Bot token, from Bot at https://discord.com/developers/applications (${hint})`, {
    secret: true,
  });
  const { DISCORD_TOKEN, DISCORD_API_URL } = configWith(typed ? { DISCORD_TOKEN: typed } : {}, MODEL_SETTINGS);
  if (!DISCORD_TOKEN) return { answers: {} };
  const { name, inviteLink, public: isPublic } = await inspectApplication({ DISCORD_TOKEN, DISCORD_API_URL });
  tell(`The token belongs to ${name}.`);
  if (isPublic && !current.ALLOWED_GUILD_IDS.length) tell(PUBLIC_WARNING);
  return { answers: typed ? { DISCORD_TOKEN } : {}, invite: inviteLink };
}

async function tryModel({ tell }: Questions, config: Config): Promise<void> {
  const [endpoint] = endpointsFor('member', { ...config, MODEL_BY_ROLE: undefined });
  if (!endpoint) throw new SetupError("OpenAI needs a key. Give one, or another server's address.");
  tell(`Asking ${endpoint.model} to call a tool. A local model may take a while to load.`);
  tell((await probeModel(endpoint, config)).text);
}

async function askForModel(questions: Questions, current: Config): Promise<Answers> {
  const { ask, tell } = questions;
  const hint = onEnter(current.OPENAI_MODEL, 'Enter skips it, and typed commands still work');
  const model = await ask(`Name of the model, such as qwen3:8b or gpt-4o-mini (${hint})`);
  if (!model) {
    // A model that is down for the moment must not keep a new token from being saved.
    const tryKept = async () => tryModel(questions, configWith({}, ['DISCORD_TOKEN']));
    if (current.OPENAI_MODEL) await tryKept().catch((error) => tell(messageOf(error)));
    return {};
  }
  const address = await ask(
    `Its server, such as http://localhost:11434/v1 for Ollama (${onEnter(current.OPENAI_BASE_URL, 'Enter for OpenAI')})`,
  );
  // One server's key is never tried on another.
  const keptKey = address && address !== current.OPENAI_BASE_URL ? undefined : current.OPENAI_API_KEY;
  const key = await ask(`API key (${onEnter(keptKey, 'Enter if it needs none')})`, { secret: true });
  const answers = {
    OPENAI_MODEL: model,
    ...(address && { OPENAI_BASE_URL: address }),
    ...((key || !keptKey) && { OPENAI_API_KEY: key }),
  };
  await tryModel(questions, configWith(answers, ['DISCORD_TOKEN']));
  return answers;
}

async function askForZone({ ask }: Questions, { TIMEZONE, timeZoneIsSet }: Config): Promise<Answers> {
  // A host in UTC tells nothing of where its users are.
  const suggested = timeZoneIsSet || readZone(TIMEZONE) !== 'UTC' ? TIMEZONE : undefined;
  const hint = suggested ? `Enter keeps ${suggested}` : 'Enter leaves it to each server';
  const typed = await ask(`Time zone of your members, such as Europe/Oslo or New York (${hint})`);
  if (!typed) return suggested && !timeZoneIsSet ? { TIMEZONE: suggested } : {};
  const zone = readZone(typed);
  if (!zone) throw new SetupError('That is no time zone that I know. Give one such as Europe/Oslo, or a large city.');
  return { TIMEZONE: zone };
}

function writing(file: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    throw new SetupError(
      `${file} cannot be written: ${messageOf(error)}. Run this in a folder that you may write to, on a disk with room.`,
    );
  }
}

/** Keeps every other line, and the old file until the new one is whole. */
function save(file: string, answers: Answers): void {
  const exists = existsSync(file);
  const draft = `${file}.${process.pid}.new`;
  try {
    writeFileSync(draft, withValues(readEnvText(exists ? file : shipped('.env.example')), answers), { mode: 0o600 });
    giveOwnerOf(exists ? file : dirname(file), draft);
    renameSync(draft, file);
  } finally {
    rmSync(draft, { force: true });
  }
}

export async function init(): Promise<void> {
  const file = existsSync('.env') ? realpathSync('.env') : resolve('.env');
  writing(file, () => accessSync(dirname(file), constants.W_OK));
  const current = configWith({}, ['DISCORD_TOKEN', ...MODEL_SETTINGS]);
  const questions = openQuestions();
  for (const warning of settingWarnings(surroundings())) questions.tell(warning);
  const discord = await questions.step(() => askForDiscord(questions, current));
  const answers = {
    ...discord.answers,
    ...(await questions.step(() => askForModel(questions, current))),
    ...(await questions.step(() => askForZone(questions, current))),
  };

  writing(file, () => save(file, answers));
  questions.tell(`Wrote ${file}.`);
  for (const [name, value] of Object.entries(answers)) {
    if (process.env[name] && process.env[name] !== value) {
      questions.tell(`${name} is also set in the environment, which wins over .env. Unset it there.`);
    }
  }
  // Unframed, so that the link can be copied whole.
  if (discord.invite) console.log(`\nInvite the bot to your server:\n${discord.invite}`);
  console.log('\nStart it with `portner`, or with `npm start` in a clone.');
}
