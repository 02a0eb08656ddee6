const [OWN, OTHER] = process.platform === 'darwin' ? ['@macos', '@linux'] : ['@linux', '@macos'];

/** A test that is tagged with the other platform alone is not for this machine. */
export const FOR_THIS_PLATFORM = `${OWN} or not ${OTHER}`;

export function isForThisPlatform(tags: readonly string[]): boolean {
  return tags.includes(OWN) || !tags.includes(OTHER);
}
