// All that scanning needs from Node. The browser's build replaces this module.
export { isUtf8 } from 'node:buffer';
