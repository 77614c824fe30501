import { existsSync, realpathSync, renameSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { serverIn } from '../assistant/model/endpoints.js';
import { readEnvText, withValues } from '../config/env-file.js';
import { type Config, loadConfig } from '../config.js';
import { inspectApplication } from '../discord/inspect.js';
import { createScrubber } from '../log.js';
import { shipped } from '../paths.js';
import { SetupError } from '../setup-error.js';
import { probeModel } from './checks/model.js';
import { messageOf, scrubWith } from './exit.js';
import { openQuestions, type Questions } from './questions.js';
import { surroundings } from './setup.js';

/** Settings by name. An empty value unsets one. */
type Answers = Record<string, string>;

/** The settings as they would be with these answers, which are checked as at a start. */
function configWith(answers: Answers): Config {
  const { env, cwd } = surroundings();
  const unset = Object.keys(answers).filter((name) => !answers[name]);
  const loaded = loadConfig({ env: { ...env, ...answers }, cwd });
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
  const { DISCORD_TOKEN, DISCORD_API_URL } = typed ? configWith({ DISCORD_TOKEN: typed }) : current;
  if (!DISCORD_TOKEN) return { answers: {} };
  const { name, inviteLink } = await inspectApplication({ DISCORD_TOKEN, DISCORD_API_URL });
  tell(`The token belongs to ${name}.`);
  return { answers: typed ? { DISCORD_TOKEN } : {}, invite: inviteLink };
}

async function askForModel({ ask, tell }: Questions, current: Config): Promise<Answers> {
  const hint = onEnter(current.OPENAI_MODEL, 'Enter skips it, and typed commands still work');
  const model = await ask(`Name of the model, such as qwen3:8b or gpt-4o-mini (${hint})`);
  if (!model) return {};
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
  const config = configWith(answers);
  const server = serverIn(config);
  if (!server) throw new SetupError("OpenAI needs a key. Give one, or another server's address.");
  tell(`Asking ${model} to call a tool. A local model may take a while to load.`);
  tell((await probeModel({ ...server, model }, config)).text);
  return answers;
}

/** Keeps every other line, and the old file until the new one is whole. */
function save(answers: Answers): string {
  const exists = existsSync('.env');
  const file = exists ? realpathSync('.env') : resolve('.env');
  try {
    writeFileSync(`${file}.new`, withValues(readEnvText(exists ? file : shipped('.env.example')), answers), {
      mode: 0o600,
    });
    renameSync(`${file}.new`, file);
    return file;
  } catch (error) {
    throw new SetupError(
      `${file} could not be written: ${messageOf(error)}. Run this in a folder that you may write to.`,
    );
  }
}

export async function init(): Promise<void> {
  const current = configWith({});
  const questions = openQuestions();
  const discord = await questions.step(() => askForDiscord(questions, current));
  const answers = { ...discord.answers, ...(await questions.step(() => askForModel(questions, current))) };

  questions.tell(`Wrote ${save(answers)}.`);
  for (const [name, value] of Object.entries(answers)) {
    if (process.env[name] && process.env[name] !== value) {
      questions.tell(`${name} is also set in the environment, which wins over .env. Unset it there.`);
    }
  }
  // Unframed, so that the link can be copied whole.
  if (discord.invite) console.log(`\nInvite the bot to your server:\n${discord.invite}`);
  console.log('\nStart it with `portner`, or with `npm start` in a clone.');
}
