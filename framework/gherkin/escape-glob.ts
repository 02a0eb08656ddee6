/** Cucumber takes every path as a glob. */
export function escapeGlob(path: string): string {
  return path.replace(/[*?[{(]/g, '[$&]');
}
