import { explain } from '../../reports/explain/explain.js';
import { requireSolution } from '../../engine/solving/outcome.js';
import { termLines } from '../../output/text/outcome-text.js';
import { EXIT_CODES, parsePairs, withCheckedModel, type ModelArguments } from '../arguments.js';
import { currentOutcome } from '../current-outcome.js';
import { print, printJson } from '../output.js';
import { wrapped } from '../wrapped.js';

export function run(args: ModelArguments & { kind: string; keys?: string[]; json?: boolean }): Promise<number> {
  const key = parsePairs(args.keys ?? []);
  return withCheckedModel(args, async (plan) => {
    const outcome = await currentOutcome(plan, args);
    const explanation = explain(requireSolution(outcome), args.kind, key, {
      deadline: args.timeLimit === undefined ? undefined : performance.now() + 1000 * args.timeLimit,
    });
    if (args.json) printJson(explanation);
    else {
      const sections = explanation.sections.map((section) => [
        section.title,
        ...section.text.flatMap((line) => wrapped(line, '  ')),
        ...termLines(section).map((line) => `    ${line}`),
      ]);
      print(
        [...sections, ...explanation.notes.map((note) => wrapped(note))].flatMap((lines, n) =>
          n > 0 ? ['', ...lines] : lines,
        ),
      );
    }
    return EXIT_CODES[outcome.summary.status];
  });
}
