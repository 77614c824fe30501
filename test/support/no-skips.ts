/** In CI a test that was skipped, for want of a browser or PostgreSQL, fails the run. */
export default class NoSkips {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests('skipped')]);
    for (const test of skipped) console.error(`Skipped, which CI does not allow: ${test.fullName}`);
    if (skipped.length) process.exitCode = 1;
  }
}
