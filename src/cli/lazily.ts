/** Loads a command only when it runs, so that help and start-up stay quick. */
export function lazily<A>(load: () => Promise<{ run: (args: A) => Promise<number> }>): (args: A) => Promise<void> {
  return async (args) => void (process.exitCode = await (await load()).run(args));
}
