import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { register } from 'node:module';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { SECOND } from '../clock.js';
import { checkSkill } from './check-skill.js';

const SECONDS_TO_LOAD = 10;

const FIXES: [RegExp, string][] = [
  [/outside a module|Unexpected token 'export'/, 'Rename it index.mjs, or set "type": "module" in its package.json.'],
  [/(require|module|exports) is not defined/, 'Use import and export default.'],
  [/does not provide an export named/, 'Check the spelling of what it imports.'],
  [/Cannot find package/, "Run npm install for that package in the skill's folder."],
  [/Cannot find module/, 'Check the path, and give it with its ending, as in ./words.js.'],
  [/is not defined/, "Import it, as in import { field, z } from 'portner', or check its spelling."],
];

/** Node tells where a module's syntax is wrong only on stderr. */
function syntaxFix(file: string): string {
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '--check'], {
    input: readFileSync(file),
    encoding: 'utf8',
    env: {},
    timeout: SECONDS_TO_LOAD * SECOND,
  });
  const line = file.endsWith('js') && /^\[stdin\]:(\d+)/m.exec(stderr ?? '')?.[1];
  return `Correct the syntax ${line ? `at line ${line} of ${basename(file)}` : 'in it, or in a file that it imports'}.`;
}

function explained(error: unknown, file: string): unknown {
  if (!(error instanceof Error)) return error;
  const fix =
    FIXES.find(([sign]) => sign.test(error.message))?.[1] ?? (error instanceof SyntaxError && syntaxFix(file));
  return fix ? new Error(`${error.message.replace(/\.$/, '')}. ${fix}`) : error;
}

let hooked = false;

/** Runs a module, and gives the skill that is its default export. Throws with what is wrong, and the fix. */
export async function importSkill(file: string): Promise<ReturnType<typeof checkSkill>> {
  if (file.endsWith('ts') && !Reflect.get(process.features, 'typescript')) {
    throw new Error(
      `Node ${process.versions.node} cannot run ${basename(file)}. Compile it to index.js, write index.js with JSDoc types, or use Node 22.18 or later.`,
    );
  }
  if (!hooked) register('./package-hook.js', import.meta.url);
  hooked = true;
  const loading = new AbortController();
  const tooSlow = sleep(SECONDS_TO_LOAD * SECOND, undefined, { signal: loading.signal }).then(() => {
    throw new Error(`It did not load in ${SECONDS_TO_LOAD} seconds`);
  });
  const running = import(pathToFileURL(file).href).catch((error) => Promise.reject(explained(error, file)));
  const module = await Promise.race([running, tooSlow]).finally(() => loading.abort());
  if (!module.default || typeof module.default !== 'object')
    throw new Error(`Its default export is no skill. End ${basename(file)} with export default defineSkill({ … }).`);
  return checkSkill(module.default);
}
