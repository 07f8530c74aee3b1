/** Sizes past which steeltime refuses at once, rather than run out of memory later. */
export const LIMITS = {
  fileBytes: 200 * 2 ** 20,
  unpackedWorkbookBytes: 500 * 2 ** 20,
  rows: 2_000_000,
  /** The rows of all tables, less those that only override another, times the periods. */
  rowPeriods: 40_000_000,
  /** Variables plus constraints on which `check` tests supply and capacity. It takes twice as many coefficients. */
  checked: 600_000,
  /** Materials times sites times periods past which the materials report leaves out where a material never is. */
  reportRows: 500_000,
  /** Coefficients that the generator will build. */
  generatedCoefficients: 30_000_000,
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
