// Tables are declared once, with drizzle's SQLite builders. This hands drizzle-kit their PostgreSQL twins.
const { readdirSync } = require('node:fs');
const { resolve } = require('node:path');
const { is } = require('drizzle-orm');
const pg = require('drizzle-orm/pg-core');
const { getTableConfig, SQLiteTable } = require('drizzle-orm/sqlite-core');

// Byte order, as in SQLite, so that ranges and sorting agree whatever the database's locale.
const text = pg.customType({ dataType: () => 'text COLLATE "C"' });
const builders = { text, integer: (name) => pg.bigint(name, { mode: 'number' }), real: pg.doublePrecision };

function twinColumn(column) {
  const twin = builders[column.getSQLType()](column.name);
  if (column.primary) twin.primaryKey();
  if (column.notNull) twin.notNull();
  if (column.isUnique) twin.unique();
  if (column.default !== undefined) twin.default(column.mapToDriverValue(column.default));
  return twin;
}

function twinTable(table) {
  const { name, columns, indexes, primaryKeys, uniqueConstraints, foreignKeys, checks } = getTableConfig(table);
  if (foreignKeys.length || checks.length) throw new Error(`${name}: foreign keys and checks have no twin`);
  return pg.pgTable(name, Object.fromEntries(columns.map((column) => [column.name, twinColumn(column)])), (twin) => {
    const twins = (list) => list.map((column) => twin[column.name]);
    return [
      ...primaryKeys.map((key) => pg.primaryKey({ name: `${name}_key`, columns: twins(key.columns) })),
      ...uniqueConstraints.map((unique) => pg.unique(unique.name).on(...twins(unique.columns))),
      ...indexes.map(({ config }) => {
        const index = (config.unique ? pg.uniqueIndex : pg.index)(config.name).on(...twins(config.columns));
        return config.where ? index.where(config.where) : index;
      }),
    ];
  });
}

const tables = ['src', 'skills']
  .flatMap((root) => readdirSync(root, { recursive: true }).map((file) => resolve(root, file)))
  .filter((file) => file.endsWith('schema.ts'))
  .flatMap((file) => Object.values(require(file)))
  .filter((value) => is(value, SQLiteTable));

module.exports = Object.fromEntries(tables.map((table) => [getTableConfig(table).name, twinTable(table)]));
