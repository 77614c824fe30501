import { defineConfig } from 'vite';

export default defineConfig({
  // Relative addresses, so that PUBLIC_URL may have a path.
  base: './',
  // The content security policy allows no data: addresses.
  build: { outDir: '../../dist/console', emptyOutDir: true, assetsInlineLimit: 0, modulePreload: false },
});
