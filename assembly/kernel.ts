// The SIMD kernel, in AssemblyScript. Its input is at address 0, followed by at least 64 bytes of padding.
export { census, countByte } from './census';
export { convert } from './convert';
export { scan } from './scan';
export { findSignPairs } from './signs';
