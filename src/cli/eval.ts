import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { progress } from '@clack/prompts';
import { type App, startApp } from '../app.js';
import { createAssistant } from '../assistant/assistant.js';
import { reportOn } from '../assistant/eval/report.js';
import { PEOPLE } from '../assistant/eval/requests.js';
import { type Result, runTrial, TRIALS } from '../assistant/eval/trial.js';
import type { Config } from '../config.js';
import { createLog } from '../log.js';
import { MetricsRegistry } from '../prom-client.js';
import { SetupError } from '../setup-error.js';
import { LOCAL_OWNER, LocalDirectory, localChannel, localMember } from '../terminal/directory.js';
import { readSetup } from './setup.js';

/** So many failures in a row mean that the model is down, which says nothing of its skill. */
const MAX_FAILURES = 3;

/** One model with the built-in skills: nothing that draws, reaches an MCP server or touches the real database. */
const forTrials = (config: Config, model: string | undefined, folder: string): Config => ({
  ...config,
  OPENAI_MODEL: model ?? config.OPENAI_MODEL,
  DATABASE_URL: join(folder, 'eval.db'),
  DISCORD_OWNER_ID: [LOCAL_OWNER.id],
  MODEL_BY_ROLE: undefined,
  FALLBACK_MODEL: undefined,
  IMAGE_MODEL: undefined,
  COMFYUI_URL: undefined,
  SKILLS_DIR: undefined,
  MCP_CONFIG: undefined,
});

/** A bar that is redrawn on a terminal, and a line for every tenth request in a pipe or a file. */
function showProgress() {
  const bar = process.stderr.isTTY ? progress({ max: TRIALS.length, output: process.stderr }) : undefined;
  bar?.start('Asking the model');
  return {
    reached(done: number) {
      const count = `${done} of ${TRIALS.length} requests`;
      if (bar) bar.advance(1, count);
      else if (done % 10 === 0) console.error(`[${'#'.repeat(done / 2).padEnd(TRIALS.length / 2)}] ${count}`);
    },
    end: () => bar?.clear(),
  };
}

async function runTrials({ core, gate }: App): Promise<Result[]> {
  // The app's own assistant has taken these metrics' names.
  const assistant = createAssistant({ ...core, metrics: new MetricsRegistry() }, gate);
  if (!assistant) {
    throw new SetupError('There is no model to try. Set OPENAI_MODEL, and OPENAI_BASE_URL or OPENAI_API_KEY.');
  }
  const directory = new LocalDirectory(core.database);
  for (const name of PEOPLE) await directory.meet('person', name);
  const results: Result[] = [];
  const shown = showProgress();
  try {
    for (const trial of TRIALS) {
      const place = localChannel(await directory.meet('channel', `room${results.length}`));
      const result = await runTrial(trial, { place, member: localMember(LOCAL_OWNER), via: 'typed' }, gate, assistant);
      shown.reached(results.push(result));
      if (result.failure && results.slice(-MAX_FAILURES).filter(({ failure }) => failure).length === MAX_FAILURES) {
        throw new SetupError(
          `The model does not answer: ${result.failure.message}\nRun \`portner doctor\` for the fix.`,
        );
      }
    }
  } finally {
    shown.end();
  }
  return results;
}

export async function evaluateModel({ model }: { model?: string }): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'portner-eval-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  // Without this, Ctrl-C would skip the exit handler.
  process.once('SIGINT', () => process.exit(130));
  const config = forTrials(readSetup().config, model, folder);
  // The report gives each failure's cause, and log lines would break the bar.
  const app = await startApp({ config, log: createLog({ LOG_LEVEL: 'silent' }), serve: false });
  try {
    console.log(reportOn(config.OPENAI_MODEL ?? '', await runTrials(app)));
  } finally {
    await app.stop();
  }
}
