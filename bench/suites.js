const OTHER_PEERS = ['papaparse', 'csv-parse', 'csv-parser', 'fast-csv'];
const ARRAYS = ['parse', 'read', 'for-await', 'for-each', 'for-each-reuse', 'normalize', ...OTHER_PEERS];
const ARRAY_TARGETS = {
  parse: { mean: 1.5, floor: 1 },
  read: { mean: 1.3 },
  normalize: { mean: 4 },
  'for-await': { mean: 1 },
};

/**
 * The comparisons of speed. A target is a ratio to the baseline: `mean` for the geometric mean over the shapes,
 * and `floor` for the worst of them. `scale` shrinks the input for all in the suite.
 */
export const SPEED_SUITES = {
  arrays: { title: 'Arrays, from memory', baseline: 'udsv', others: ARRAYS, targets: ARRAY_TARGETS },
  file: {
    title: 'Arrays, from a file',
    from: 'file',
    baseline: 'udsv',
    others: ARRAYS,
    targets: ARRAY_TARGETS,
  },
  objects: {
    title: 'Objects',
    baseline: 'udsv-objects',
    others: ['read-objects', 'for-await-objects'],
    targets: { 'read-objects': { mean: 1 }, 'for-await-objects': { mean: 1 } },
  },
  twins: {
    title: 'Other dialects and damage, against uDSV on the clean twin',
    baseline: 'udsv',
    others: ['read-semicolon', 'read-tab', 'read-damaged'],
    targets: { 'read-semicolon': { mean: 1 }, 'read-tab': { mean: 1 }, 'read-damaged': { mean: 1 } },
  },
  utf16: {
    title: 'UTF-16',
    baseline: 'udsv-utf16',
    others: ['read-utf16'],
    targets: { 'read-utf16': { mean: 1 } },
  },
  writer: {
    title: 'Writing a stream',
    baseline: 'csv-stringify',
    others: ['stringify'],
    targets: { stringify: { mean: 4 } },
  },
  text: {
    title: 'Writing all at once',
    scale: 0.2,
    baseline: 'csv-stringify-sync',
    others: ['write-text'],
    targets: { 'write-text': { mean: 4 } },
  },
  joins: {
    title: 'Joining, against PapaParse only reading',
    shapes: ['orders', 'wide-orders'],
    baseline: 'papaparse-objects',
    others: ['join', 'index-and-join'],
    // One cell decides the target, and a few runs of it differ by more than the contenders do.
    runScale: 4,
    targets: { join: { mean: 1, floor: 1 } },
  },
};

/** Peak memory is measured at these multiples of `--size`. It counts as the same if it grows by 10% at most. */
export const PEAK_SUITE = {
  contenders: ['parse', 'read', 'for-await', 'normalize', 'udsv'],
  scales: [2, 20],
  limit: 100,
  growth: 1.1,
};

export const SUITE_NAMES = [...Object.keys(SPEED_SUITES), 'peak', 'accuracy'];
