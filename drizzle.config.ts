import { defineConfig } from 'drizzle-kit';

export default defineConfig({
  dialect: 'sqlite',
  schema: ['./src/**/*schema.ts', './skills/**/*schema.ts'],
  out: './migrations/sqlite',
});
