import type { Config } from '../../config.js';
import { createLog } from '../../log.js';
import { withApp, withScratchDatabase } from '../setup.js';
import { type Finding, fault, ok } from './finding.js';

/** Loads the skills as a start does. Whatever a start would warn of and go on without is a fault here. */
export async function* checkSkills(config: Config): AsyncGenerator<Finding> {
  const faults: Finding[] = [];
  const collect = (line: string) => {
    const { msg, err, cause } = JSON.parse(line);
    faults.push(fault([msg, err?.message, cause].filter(Boolean).join(': ')));
  };
  const log = createLog({ ...config, LOG_LEVEL: 'warn' }, { write: collect });
  const names = await withScratchDatabase({ config, log }, (setup) =>
    withApp(
      async ({ core }) =>
        core.registry.installed.filter((skill) => skill.available?.(config) ?? true).map(({ name }) => name),
      setup,
    ),
  );
  yield* faults;
  yield ok(`Loaded: ${names.join(', ')}.`);
}
