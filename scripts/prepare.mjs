// npm runs this after an install from git, which has no dist/.
import { main } from './commands.mjs';
import { compileTypeScript } from './stages.mjs';

await main(async () => {
  console.log = console.error;
  await compileTypeScript({ checkTypes: false });
  return 0;
});
