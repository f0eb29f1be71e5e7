import type { Dialect } from './dialects/dialect.js';
import { canonicalEncoding } from './encodings/names.js';
import { encodeAs } from './encodings/platform.js';
import { bytesOfStandIns, INVALID_BYTES } from './engine/invalid-bytes.js';
import type { Lines } from './engine/source-text.js';
import { KEEPER, type Keeper } from './reader/recovery.js';
import type { Repair } from './support/errors.js';
import { aBoolean, check, checkOptions, isObject, optionError } from './support/options.js';

/** The options of {@link createRejectFile}. */
export interface RejectFileOptions {
  /** Whether it starts with the source's first row. By default it does, unless the read knows that row to be data. */
  header?: boolean;
  /** Starts it with a byte order mark, without which Excel garbles UTF-8. Default `false`. */
  bom?: boolean;
}

/** A file like the source, with only its bad records. Once they are corrected, the same options can read it. */
export interface RejectFile {
  /** How many records it has been given. */
  readonly count: number;
  /** The bytes that have gathered since the last call. Call it once at the end, or as you go to bound memory. */
  take(): Uint8Array;
}

/** What the file goes by, of the options of its read. */
interface ReadSettings {
  rejectFile?: RejectFile;
  encoding?: string;
  skipLines?: number;
  skipFooter?: number;
  onRepair?(repair: Repair): unknown;
}

/** What the read has found out so far. */
interface Detected {
  encoding: string;
  dialect: Dialect;
}

/** Known by a symbol and not by its class, since a program may load both builds of the package. */
const JOIN: unique symbol = Symbol.for('csvmend.joinRead');

class Collector implements RejectFile, Keeper {
  count = 0;
  private readonly lines: string[] = [];
  private read: { settings: ReadSettings; report: Detected } | undefined;
  /** That of the first record, which `take` waits for. */
  private lineEnd: string | undefined;
  /** The lines of the header, as far as it has come. */
  private header: { line: number; endLine: number; raw: string } | undefined;
  private hasStarted = false;

  constructor(private readonly options: RejectFileOptions) {}

  [JOIN](settings: ReadSettings, report: Detected): void {
    if (this.read) throw optionError('A rejectFile serves one read. Call createRejectFile() for each.');
    this.read = { settings, report };
  }

  keepFirstRow({ line, endLine, raw }: Lines, lineEnd: string, isData: boolean): void {
    this.lineEnd ??= lineEnd;
    if (!(this.options.header ?? !isData)) return;
    this.header = { line, endLine, raw };
    this.lines.push(raw);
  }

  keepReject({ line, raw }: Lines, lineEnd: string): void {
    this.lineEnd ??= lineEnd;
    this.count++;
    // With a terminator, other records share the header's line.
    if (line !== this.header?.line || raw !== this.header.raw) this.lines.push(raw);
  }

  /** Keeps the dropped lines that the same options expect to find, and those that belong to the header. */
  keepDropped({ code, line, endLine, raw, became }: Repair): void {
    if (became !== null) return;
    const { skipLines = 0, skipFooter } = this.read?.settings ?? {};
    const { header } = this;
    const isInHeader =
      (code === 'HEADER_ROW' || code === 'RULER') && (header ? line === header.endLine + 1 : !this.lineEnd);
    if (isInHeader && header) header.endLine = endLine;
    const isSkipped = (code === 'TITLE' && line <= skipLines) || (code === 'FOOTER' && skipFooter);
    // A dropped line of the dialect is Excel's `sep=;`.
    if (isInHeader || isSkipped || code === 'DIALECT') this.lines.push(raw);
  }

  take(): Uint8Array {
    if (!this.read || !this.lineEnd) return new Uint8Array(0);
    const given = this.read.settings.encoding;
    // Only a given encoding is kept. A guess from these few lines could go wrong where UTF-8 can't.
    const encoding = given ? this.read.report.encoding : 'utf-8';
    const isOverruled = canonicalEncoding(given ?? 'utf-8') !== encoding;
    const hasBom = isOverruled || /^utf-(16|32)/.test(encoding) || (encoding === 'utf-8' && this.options.bom);
    const text =
      (hasBom && !this.hasStarted ? '\ufeff' : '') +
      [...this.lines.splice(0), ''].join(this.read.report.dialect.terminator ?? this.lineEnd);
    this.hasStarted = true;
    // In another encoding than the source's, its invalid bytes would mean something else.
    return encode(encoding === this.read.report.encoding ? text : text.toWellFormed(), encoding);
  }
}

function encode(text: string, encoding: string): Uint8Array {
  const pieces = text.split(INVALID_BYTES).map((piece, index) => {
    if (index % 2 === 1) return bytesOfStandIns(piece);
    return encoding === 'utf-8' ? new Uint8Array(Buffer.from(piece)) : encodeAs(piece, encoding);
  });
  return pieces.length === 1 ? pieces[0] : new Uint8Array(Buffer.concat(pieces));
}

/** Makes a file for the `rejectFile` option, which collects a read's bad records as the source had them. */
export function createRejectFile(options: RejectFileOptions = {}): RejectFile {
  checkOptions('createRejectFile', options, { header: aBoolean, bom: aBoolean });
  return new Collector({ ...options });
}

export const aRejectFile = check(
  'what createRejectFile() returns',
  (value) => isObject(value) && JOIN in value,
);

/** The options of a read, with what its `rejectFile` needs to hear. */
export function withRejectFile<Settings extends ReadSettings>(
  settings: Settings,
  report: Detected,
): Settings {
  const file = settings.rejectFile as Collector | undefined;
  if (!file) return settings;
  file[JOIN](settings, report);
  const onRepair = (repair: Repair): unknown => {
    file.keepDropped(repair);
    return settings.onRepair?.(repair);
  };
  return { ...settings, onRepair, [KEEPER]: file };
}
