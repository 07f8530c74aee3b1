/** Sizes past which steeltime refuses at once, rather than run out of memory later. */
export const LIMITS = {
  fileBytes: 200 * 2 ** 20,
  unpackedWorkbookBytes: 500 * 2 ** 20,
  rows: 2_000_000,
  /** Variables plus constraints that the generator will build. */
  generated: 6_000_000,
  /** Variables plus constraints that fit the solver's 2 GiB heap. */
  solved: 2_000_000,
  /** Coefficients that fit it. docs/performance.md has the measurements. */
  coefficients: 4_500_000,
  /** Failing periods that one finding names. Each takes a calculation of its own. */
  namedPeriods: 60,
  /** HiGHS refuses coefficients past this, and doubles lose whole units soon after. */
  magnitude: 1e15,
} as const;
