// A set-up file for `npm run test:sqlite-only`, which notes on each test what it sent to PostgreSQL.
import pg from 'pg';
import { aroundEach, vi } from 'vitest';

aroundEach(async (runTest, { task }) => {
  const query = vi.spyOn(pg.Client.prototype, 'query');
  await runTest();
  const sent = query.mock.calls.map(([statement]) => statement.text ?? statement);
  query.mockRestore();
  task.meta.statements = [...new Set(sent)].filter((statement) => !/^(create|drop) database /.test(statement));
  task.meta.queries = sent.length;
});
