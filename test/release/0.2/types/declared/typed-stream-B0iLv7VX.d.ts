/**
 * A stream that is typed for `for await` and `toArray`. An interface that narrowed those would not fit `pipeline`.
 * The order matters: a call takes the first overload, and inference the last.
 */
type Typed<Stream, Row> = {
    toArray(options?: {
        signal?: AbortSignal;
    }): Promise<Row[]>;
} & Stream & {
    [Symbol.asyncIterator](): NodeJS.AsyncIterator<Row>;
};

export type { Typed as T };
