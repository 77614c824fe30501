// Runs the tests of the gate, the runtime and the skills on PostgreSQL, and lists those that send it no statement which the rest do not send.
import { writeFileSync } from 'node:fs';
import { startVitest } from 'vitest/node';

const LIST = 'test/support/sqlite-only.json';
/** Whatever its SQL, a race is worth running where transactions overlap. */
const RACE = /\b(races?|racing|together)\b/;

process.env.TEST_DATABASE = 'postgres';
process.env.TEST_RECORD_SQL = 'true';
const vitest = await startVitest('test', ['test/gate/', 'test/runtime/', 'test/skills/'], {
  project: 'postgres',
  watch: false,
});
if (process.exitCode) throw new Error(`The tests must pass first, so ${LIST} is unchanged.`);

const tests = vitest.state
  .getTestModules()
  .toSorted((a, b) => a.relativeModuleId.localeCompare(b.relativeModuleId, 'en'))
  .flatMap(({ relativeModuleId: file, children }) =>
    [...children.allTests()].map((test) => {
      const { statements, queries } = test.meta();
      // The file counts as a statement, so that it keeps a test: Vitest fails an empty one.
      return { file, title: test.fullName, covers: [file, ...statements], queries };
    }),
  );

// The costliest go first, each only if every statement of its own is still sent by another.
const kept = new Set(tests);
for (const test of tests.toSorted((a, b) => b.queries - a.queries)) {
  const isSentByAnother = (statement) => [...kept].some((other) => other !== test && other.covers.includes(statement));
  if (!RACE.test(test.title) && test.covers.every(isSentByAnother)) kept.delete(test);
}

const titlesByFile = {};
for (const test of tests) {
  // The cases of a `test.each` may share a title.
  const stays = [...kept].some(({ file, title }) => file === test.file && title === test.title);
  if (!stays) titlesByFile[test.file] = [...new Set([...(titlesByFile[test.file] ?? []), test.title])];
}
writeFileSync(LIST, `${JSON.stringify(titlesByFile, null, 2)}\n`);
console.log(`${kept.size} of ${tests.length} tests send every statement. The rest are in ${LIST}.`);
