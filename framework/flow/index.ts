export { If, Require, WaitUntil } from './conditions.js';
export { toObservable, toObservables, type Resolvable } from './resolvable.js';
export { Do, Done, First, Given, Last, Retry, Throw } from './sequences.js';
export { Statement } from './statement.js';
