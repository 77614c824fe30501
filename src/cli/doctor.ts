import { doubtsAbout } from '../config/cross-checks.js';
import { type Config, loadConfig, settingWarnings } from '../config.js';
import { createLog, createScrubber } from '../log.js';
import { SETUP_EXIT_CODE } from '../setup-error.js';
import { paint, withoutControls } from '../terminal/markup.js';
import { checkDatabase } from './checks/database.js';
import { checkDiscord } from './checks/discord.js';
import { type Finding, fault, ok, warning } from './checks/finding.js';
import { checkModels } from './checks/model.js';
import { checkSkills } from './checks/skills.js';
import { messageOf, scrubbed, scrubWith } from './exit.js';
import { surroundings } from './setup.js';

const COLOURS = { ok: 'green', warning: 'yellow', fault: 'red' } as const;

export async function doctor(): Promise<void> {
  const screen = { coloured: process.stdout.hasColors?.() ?? false };
  let faults = 0;

  async function report(topic: string, findings: AsyncIterable<Finding> | Iterable<Finding>) {
    const show = ({ level, text }: Finding) => {
      if (level === 'fault') faults++;
      console.log(`  ${paint(screen, COLOURS[level], level.padEnd(7))} ${withoutControls(scrubbed(text))}`);
    };
    console.log(paint(screen, 'bold', topic));
    try {
      for await (const finding of findings) show(finding);
    } catch (error) {
      for (const line of messageOf(error).split('\n')) show(fault(line));
    }
  }

  let config: Config | undefined;
  function* checkSettings() {
    yield* settingWarnings(surroundings()).map(warning);
    config = loadConfig(surroundings());
    scrubWith(createScrubber(config));
    yield* doubtsAbout(config).map(warning);
    yield ok(`Every value is valid. The time zone is ${config.TIMEZONE}.`);
  }

  await report('Settings', checkSettings());
  if (config) {
    await report('Discord', checkDiscord(config));
    await report('Model', checkModels(config));
    await report('Database', checkDatabase({ config, log: createLog(config) }));
    await report('Skills', checkSkills(config));
  }
  console.log(faults ? `\n${faults} to fix. Then run \`portner doctor\` again.` : '\nNothing to fix.');
  if (faults) process.exitCode = SETUP_EXIT_CODE;
}
