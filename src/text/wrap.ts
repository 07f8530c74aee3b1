/** Breaks prose at spaces. Later lines are indented as far as `lead` is long. */
export function wrap(text: string, width: number, lead = ''): string[] {
  const room = Math.max(10, width - lead.length);
  return (text.match(new RegExp(`\\S.{0,${room - 1}}(?=\\s|$)|\\S{1,${room}}`, 'gsu')) ?? []).map(
    (line, n) => (n === 0 ? lead : ' '.repeat(lead.length)) + line,
  );
}
