// A set-up file of the postgres project, which takes out the tests that sqlite-only.json lists.
import { readFileSync } from 'node:fs';
import { TestRunner } from 'vitest';

const titlesByFile = JSON.parse(readFileSync(new URL('sqlite-only.json', import.meta.url), 'utf8'));

function without(titles: string[], tasks) {
  return tasks.filter((task) => {
    if (task.type === 'test') return !titles.includes(task.fullTestName);
    task.tasks = without(titles, task.tasks);
    return task.tasks.length > 0;
  });
}

// Vitest's own filters would report them as skipped, among which a test that ran nowhere could hide.
const collector = TestRunner.getCurrentSuite();
const { collect } = collector;
collector.collect = async (file) => {
  const suite = await collect(file);
  const rest = without(titlesByFile[file.name] ?? [], suite.tasks);
  return Object.assign(suite, { tasks: rest });
};
