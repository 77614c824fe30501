import { sqliteTable, text } from 'drizzle-orm/sqlite-core';

/** A hash for each row taken from Bottus, so that a second import brings back nothing that was since deleted. */
export const bottusImports = sqliteTable('bottus_imports', { key: text('key').primaryKey() });
