import { doubtsAbout } from '../config/cross-checks.js';
import { type Config, idleLines, loadConfig, settingWarnings } from '../config.js';
import { createLog, createScrubber } from '../log.js';
import { availableAmong } from '../sdk/built-in.js';
import { type Finding, fault, ok, warning } from '../sdk/finding.js';
import { SETUP_EXIT_CODE } from '../setup-error.js';
import { paint, withoutControls } from '../terminal/markup.js';
import { checkDatabase } from './checks/database.js';
import { checkDiscord } from './checks/discord.js';
import { checkModels } from './checks/model.js';
import { checkPort } from './checks/port.js';
import { checkSkills } from './checks/skills.js';
import { messageOf, scrubbed, scrubWith } from './exit.js';
import { surroundings } from './setup.js';

const COLOURS = { ok: 'green', warning: 'yellow', fault: 'red' } as const;

export async function doctor(): Promise<void> {
  const screen = { coloured: process.stdout.hasColors?.() ?? false };
  const found = { ok: 0, warning: 0, fault: 0 };

  async function report(topic: string, findings: AsyncIterable<Finding> | Iterable<Finding>) {
    const show = ({ level, text }: Finding) => {
      found[level]++;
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
    yield* [...settingWarnings(surroundings()), ...idleLines(surroundings())].map(warning);
    config = loadConfig(surroundings());
    scrubWith(createScrubber(config));
    yield* doubtsAbout(config).map(warning);
    if (!config.timeZoneIsSet) {
      yield warning(
        `TIMEZONE is not set, so a server that has chosen no zone gets this host's, ${config.TIMEZONE}. Set it to one such as Europe/Oslo.`,
      );
    }
    yield ok(`Every value is valid. The time zone is ${config.TIMEZONE}.`);
  }

  await report('Settings', checkSettings());
  if (config) {
    await report('Discord', checkDiscord(config));
    await report('Model', checkModels(config));
    const { builtInSkills } = await import('../../skills/index.js');
    for (const { checks = {} } of availableAmong(builtInSkills, config)) {
      for (const [topic, load] of Object.entries(checks)) await report(topic, (await load()).default(config));
    }
    await report('API and console', checkPort(config));
    await report('Database', checkDatabase({ config, log: createLog(config) }));
    await report('Skills', checkSkills(config));
  }
  const sound = found.warning ? 'No faults. See whether the warnings are as you meant it.' : 'Nothing to fix.';
  console.log(`\n${found.fault ? `${found.fault} to fix. Then run \`portner doctor\` again.` : sound}`);
  if (found.fault) process.exitCode = SETUP_EXIT_CODE;
}
