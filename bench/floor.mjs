// The least time that the app and the bus need for a piece of work.
import { medianTime } from './measure.mjs';

/** What a call to the addon has read. A crawl's rows have null for what it did not ask. */
function requestsIn(operation, args, answer) {
  if (operation === 'read')
    return args[0].flatMap(([handles, names]) => handles.map((handle) => ({ handle, names })));
  if (operation !== 'crawl') return [];
  const [, [columns]] = args;
  return answer.map(([handle, ...row]) => ({ handle, names: columns.filter((_, i) => row[i] !== null) }));
}

/** The time that the app and the bus need for the work's messages, if all are known beforehand and sent at once. */
export async function floorOf(app, work, rounds = 9) {
  const { link } = app.session.driver;
  const requests = [];
  link.call = async (operation, ...args) => {
    const answer = await Object.getPrototypeOf(link).call.call(link, operation, ...args);
    requests.push(...requestsIn(operation, args, answer));
    return answer;
  };
  await work();
  delete link.call;
  return medianTime(() => link.read(requests), rounds);
}
