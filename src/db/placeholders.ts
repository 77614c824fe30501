import { getTableColumns, type Placeholder, sql, type Table } from 'drizzle-orm';

/** Values for a prepared insert: a placeholder for each column, but for those left to their defaults. */
export function placeholders<T extends Table>(table: T, ...left: (keyof T['$inferInsert'])[]) {
  const names = Object.keys(getTableColumns(table)).filter((name) => !left.includes(name));
  return Object.fromEntries(names.map((name) => [name, sql.placeholder(name)])) as Record<
    keyof T['$inferInsert'],
    Placeholder
  >;
}
