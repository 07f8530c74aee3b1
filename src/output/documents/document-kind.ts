import { extname } from 'node:path';

/** Which document a file's ending asks for, if any. */
export function documentKind(path: string): 'workbook' | 'page' | undefined {
  const ending = extname(path).toLowerCase();
  return ending === '.xlsx' ? 'workbook' : ending === '.html' || ending === '.htm' ? 'page' : undefined;
}
