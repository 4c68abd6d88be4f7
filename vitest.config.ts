import { defineConfig } from "vitest/config";

/** These need browsers, a registry or other programs, so each has a script of its own. */
const SLOW = ["browser", "package", "interop"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          exclude: SLOW.map((name) => `test/${name}/**`),
          include: ["test/**/*.test.ts"],
          testTimeout: 60_000,
        },
      },
      ...SLOW.map((name) => ({
        test: {
          name,
          include: [`test/${name}/*.test.ts`],
          testTimeout: 300_000,
          hookTimeout: 600_000,
          fileParallelism: false,
        },
      })),
    ],
  },
});
