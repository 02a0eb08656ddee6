import { relative, resolve } from 'node:path';
import { fullName, type Reporter, type TestResult } from './result.js';

const escaped = (text: string, special: RegExp): string =>
  text.replace(special, (character) => encodeURIComponent(character));
const property = (text: string): string => escaped(text, /[%\r\n:,]/g);

/** Makes GitHub Actions show each failure at its line. */
export class Annotations implements Reporter {
  constructor(
    private readonly out: NodeJS.WritableStream,
    private readonly root: string,
  ) {}

  finished({ test, failure, willRetry }: TestResult): void {
    if (!failure || willRetry) return;
    const { file, line } = failure.location ?? test;
    const path = relative(process.env.GITHUB_WORKSPACE ?? this.root, resolve(this.root, file));
    this.out.write(
      `::error file=${property(path)},line=${line},title=${property(fullName(test))}::${escaped(failure.message, /[%\r\n]/g)}\n`,
    );
  }

  close(): void {
    // Each is written as it comes.
  }
}
