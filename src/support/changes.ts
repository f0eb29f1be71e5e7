// Changes that several stages or rules make, so that a report words each in one way.

export const BLANK_LINE = { code: 'EMPTY_ROW', message: 'Dropped a blank line.' } as const;

export const OTHER_TABLE = { code: 'EXTRA_TABLE', message: 'Dropped a row of another table.' } as const;

export const KEPT_QUOTE = {
  code: 'STRAY_QUOTE',
  message: 'Kept a stray quote as part of its value.',
} as const;
