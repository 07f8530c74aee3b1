import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The limits only catch a hang: many tests start real processes, on machines of any speed.
  test: { include: ['test/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
});
