import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

/** Cross-origin isolation lets the workers share one copy of the model. The app also runs without it. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default defineConfig({
  base: './',
  plugins: [react()],
  worker: { format: 'es' },
  // three.js is one large chunk, loaded only when a job opens.
  build: { outDir: 'dist/app', chunkSizeWarningLimit: 1200 },
  server: { host: '127.0.0.1', headers },
  preview: { host: '127.0.0.1', headers },
});
