// One module, so that the bundler doesn't cut the library into a piece for each command.
export { check } from './check.js';
export { fix } from './fix.js';
export { pin } from './pin.js';
export { sniff } from './sniff.js';
