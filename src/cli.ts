#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { runToExit } from './cli/exit.js';
import { shipped } from './paths.js';

const { description, version } = JSON.parse(readFileSync(shipped('package.json'), 'utf8'));

// Each command imports its code when it runs, so that the running bot holds none of the others in memory.
const program = new Command('portner').description(description).version(version).showHelpAfterError('(see --help)');

program
  .command('start', { isDefault: true })
  .description('run the bot (the default); without DISCORD_TOKEN, the API and the local chat')
  .allowExcessArguments()
  .action(async (_options, { args: [unknown] }: Command) => {
    if (unknown) program.error(`error: unknown command '${unknown}'`);
    await (await import('./cli/start.js')).start();
  });

program
  .command('chat')
  .description('talk to the bot in this terminal, or from piped lines')
  .action(async () => (await import('./cli/start.js')).chat());

await runToExit(() => program.parseAsync());
