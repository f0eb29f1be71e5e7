// Changes that several stages or rules make, so that a report words each in one way.

export const BLANK_LINE = { code: 'EMPTY_ROW', message: 'Dropped a blank line.' } as const;

/** In a file that has one on every row. A row of the usual width then needs no closer look. */
export const USUAL_TRAILING = {
  code: 'TRAILING_DELIMITER',
  message: 'Dropped a trailing delimiter.',
} as const;

export const OTHER_TABLE = { code: 'EXTRA_TABLE', message: 'Dropped a row of another table.' } as const;

export const KEPT_QUOTE = {
  code: 'STRAY_QUOTE',
  message: 'Kept a stray quote as part of its value.',
} as const;
