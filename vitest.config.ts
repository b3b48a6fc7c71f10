import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['**/*.test.ts'],
    exclude: ['**/node_modules/**', '**/fixtures/**', 'dist/**', 'out/**'],
    globalSetup: ['cli/test-support/temp-root.ts'],
    // Dawn can be isolated by process only.
    pool: 'forks',
    maxWorkers: '100%',
    // These catch hangs. Speed is judged in bench/.
    testTimeout: 180_000,
    hookTimeout: 300_000,
  },
});
