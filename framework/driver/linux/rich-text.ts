const MARKUP = /<\/?(qt|html|p|b|i|u|em|strong|br|nobr|span|div|font|h[1-6]|table|center|small)\b[^<>]*>/i;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', nbsp: ' ' };

/** Qt gives a tooltip as the app wrote it, which may be HTML. This is what it shows, line by line. */
export function withoutMarkup(text: string): string {
  if (!MARKUP.test(text)) return text;
  return text
    .replace(/<head\b[^]*<\/head>/i, '')
    .replace(/\s+/g, ' ')
    .replace(/<(br|hr|\/?(p|div|tr|li|h[1-6]))\b[^<>]*>/gi, '\n')
    .replace(/<[^<>]*>/g, '')
    .replace(/&(lt|gt|amp|quot|nbsp);/g, (entity, name: string) => ENTITIES[name] ?? entity)
    .replace(/ *\n\s*/g, '\n')
    .trim();
}
