import type { StandardSchema } from './schema.js';

/** The type of a row, given the options that it is read with. */
export type RecordOf<Options> = Options extends { schema: StandardSchema<infer Output> }
  ? Output
  : 'schema' extends keyof Options
    ? [Option<Options, 'schema'>] extends [undefined]
      ? Unvalidated<Options>
      : unknown
    : Unvalidated<Options>;

type Unvalidated<Options> = RowOf<
  Option<Options, 'header'>,
  Option<Options, 'columns'>,
  TypesOf<Option<Options, 'types'>>,
  TextOf<Option<Options, 'types'>, Option<Options, 'nulls'>>
>;

/** With `'auto'`, any cell may be of any type that it finds. */
type TextOf<Types, Nulls> =
  | (unknown extends Types ? never : 'auto' extends Types ? number | boolean | Date | null : never)
  | ([Nulls] extends [undefined] ? string : string | null);

type Option<Options, Name> = Name extends keyof Options ? Options[Name] : undefined;

/** `types` is `unknown` where the compiler had to type the row before it had seen a function in there. */
type TypesOf<Types> = unknown extends Types
  ? Record<string, () => unknown>
  : [Types] extends [undefined | 'auto']
    ? Record<never, never>
    : Exclude<Types, undefined | null | 'auto'>;

/** `Text` is the type of a cell that isn't converted. Options that could be either way give a union. */
type RowOf<Header, Columns, Types, Text> = Columns extends readonly unknown[]
  ? Header extends true | 'auto' | readonly string[]
    ? Named<Columns[number], Types, Text>
    : { -readonly [At in keyof Columns]: Cell<Columns[At], Types, Text> }
  : Columns extends object
    ? WithOptional<Named<`${keyof Columns & (string | number)}`, Types, Text>, OptionalKeys<Columns>>
    : Header extends readonly string[]
      ? Named<Header[number], Types, Text>
      : Header extends true | 'auto'
        ? Open<never, Types, Text>
        : Indexed<Types, Text>;

type OptionalKeys<Columns> = {
  [Key in keyof Columns]: Columns[Key] extends { optional: infer Flag }
    ? true extends Flag
      ? Key
      : never
    : never;
}[keyof Columns];

/** An optional column is `null` in a file that lacks it. */
type WithOptional<Row, Optional> = [Optional] extends [never]
  ? Row
  : {
      [Key in keyof Row]: Key extends `${Optional & (string | number)}` ? Row[Key] | null : Row[Key];
    } & unknown;

/** The keys are all known if each column is given by a literal name. */
type Named<Column, Types, Text> = string extends Column
  ? Open<never, Types, Text>
  : [Column] extends [string]
    ? Cells<Column, Types, Text>
    : Open<Extract<Column, string>, Types, Text>;

type Open<Known extends string, Types, Text> = string extends keyof Types
  ? Record<string, Text | Value<Types[keyof Types], Text>>
  : [Known | keyof Types] extends [never]
    ? Record<string, Text>
    : Cells<Known | (keyof Types & (string | number)), Types, Text> & Record<string, Text>;

type Indexed<Types, Text> = [keyof Types] extends [never]
  ? Text[]
  : string extends keyof Types
    ? (Text | Value<Types[keyof Types], Text>)[]
    : Cells<keyof Types & (string | number), Types, Text> & (Text | Value<Types[keyof Types], Text>)[];

// The `& unknown` makes editors show the keys, and not this alias.
type Cells<Key extends string | number, Types, Text> = { [Each in Key]: Cell<Each, Types, Text> } & unknown;

type Cell<Key, Types, Text> = string extends keyof Types
  ? Text | Value<Types[keyof Types], Text>
  : number extends Key
    ? Text | Value<Types[keyof Types], Text>
    : [TypeAt<Key, Types>] extends [never]
      ? Text
      : Value<TypeAt<Key, Types>, Text>;

/** The keys `0` and `'0'` are the same one. */
type TypeAt<Key, Types> = {
  [Each in keyof Types]: `${Each & (string | number)}` extends `${Key & (string | number)}`
    ? Types[Each]
    : never;
}[keyof Types];

type Value<Type, Text> = Type extends (text: string) => infer Result
  ? Result
  : Type extends { type: infer Name }
    ? Value<Name, Type extends { nulls: readonly string[] } ? Text | null : Text>
    : Type extends keyof BuiltIn
      ? BuiltIn[Type] | null
      : Text;

interface BuiltIn {
  integer: number;
  number: number;
  percent: number;
  bigint: bigint;
  boolean: boolean;
  decimal: string;
  date: Date;
  day: string;
}
