const OTHER_PEERS = ['papaparse', 'csv-parse', 'csv-parser', 'fast-csv'];

/** The comparisons of speed. Each figure is also given as a ratio to the baseline. `scale` shrinks the input for all. */
export const SPEED_SUITES = {
  arrays: {
    title: 'Arrays, from memory',
    baseline: 'udsv',
    others: [
      'bare',
      'parse',
      'read',
      'for-await',
      'for-each',
      'normalize',
      'normalize-semicolon',
      ...OTHER_PEERS,
    ],
  },
  file: { title: 'Arrays, from a file', from: 'file', baseline: 'udsv', others: ['read'] },
  objects: { title: 'Objects', baseline: 'udsv-objects', others: ['read-objects', 'read-objects-later'] },
  typed: {
    title: 'Typed objects',
    shapes: ['numeric', 'mixed'],
    baseline: 'udsv-typed',
    others: ['read-auto', 'read-typed', 'papaparse-typed'],
  },
  twins: {
    title: 'Other dialects and damage, against the clean file with commas',
    baseline: 'read',
    others: ['read-semicolon', 'read-tab', 'read-damaged'],
  },
  utf16: { title: 'UTF-16', baseline: 'udsv-utf16', others: ['read-utf16'] },
  writer: { title: 'Writing a stream', baseline: 'csv-stringify', others: ['stringify'] },
  text: { title: 'Writing all at once', scale: 0.2, baseline: 'csv-stringify-sync', others: ['write-text'] },
  joins: {
    title: 'Joining, against PapaParse only reading',
    shapes: ['orders', 'wide-orders'],
    baseline: 'papaparse-objects',
    others: ['join', 'index-and-join'],
    // With two shapes, a few runs differ by more than the contenders do.
    runScale: 2,
  },
};

/** The sizes of the small files, in kB. */
export const SMALL_SIZES = [4, 40, 400];

/** The command line gets this multiple of `--size`. */
export const COMMAND_SCALE = 4;

/** Peak memory is measured at these multiples of `--size`. */
export const PEAK_SUITE = {
  contenders: ['parse', 'read', 'for-await', 'normalize', 'udsv'],
  scales: [2, 20],
};

export const SUITE_NAMES = [...Object.keys(SPEED_SUITES), 'small', 'command', 'peak', 'accuracy'];
