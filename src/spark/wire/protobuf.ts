/**
 * As much of the Protocol Buffers encoding as Spark Connect's messages need. The general libraries build
 * their codecs with `new Function`, which this library does without.
 */

/** A field as it stands on the wire: a varint, or bytes with their length before them. */
type Raw = number | Uint8Array;

export interface Field<Value> {
  readonly number: number;
  write(value: Value): Raw[];
  /** Given each occurrence of the field, of which there is at least one. */
  read(occurrences: readonly Raw[]): Value;
}

export type Schema = Readonly<Record<string, Field<unknown>>>;

/** Any field may be missing, since a sender leaves out zero, false and the empty string. */
export type Message<Fields> = {
  readonly [Name in keyof Fields]?: Fields[Name] extends Field<infer Value> ? Value : never;
};

const WIRE_TYPE = { varint: 0, fixed64: 1, delimited: 2, fixed32: 5 };

function varint(whole: number): Uint8Array {
  const bytes = [];
  let rest = whole;
  while (rest >= 128) {
    bytes.push(128 + (rest % 128));
    rest = Math.floor(rest / 128);
  }
  return Uint8Array.of(...bytes, rest);
}

export function encode<Fields extends Schema>(fields: Fields, message: Message<Fields>): Buffer {
  const parts: Uint8Array[] = [];
  for (const [name, field] of Object.entries(fields)) {
    for (const raw of message[name] === undefined ? [] : field.write(message[name])) {
      if (typeof raw === "number") {
        parts.push(varint(field.number * 8 + WIRE_TYPE.varint), varint(raw));
      } else {
        parts.push(varint(field.number * 8 + WIRE_TYPE.delimited), varint(raw.length), raw);
      }
    }
  }
  return Buffer.concat(parts);
}

class Reader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isDone(): boolean {
    return this.#position === this.#bytes.length;
  }

  take(length: number): Uint8Array {
    this.#position += length;
    if (!(this.#position <= this.#bytes.length)) {
      throw new RangeError("a message is cut short");
    }
    return this.#bytes.subarray(this.#position - length, this.#position);
  }

  varint(): number {
    let whole = 0;
    for (let weight = 1; ; weight *= 128) {
      const [byte] = this.take(1);
      whole += (byte % 128) * weight;
      if (byte < 128) {
        return whole;
      }
    }
  }

  raw(wireType: number): Raw {
    switch (wireType) {
      case WIRE_TYPE.varint:
        return this.varint();
      case WIRE_TYPE.delimited:
        return this.take(this.varint());
      case WIRE_TYPE.fixed64:
        return this.take(8);
      case WIRE_TYPE.fixed32:
        return this.take(4);
      default:
        throw new RangeError(`a message has the unknown wire type ${wireType}`);
    }
  }
}

/** Fields that the schema does not list are passed over. */
export function decode<Fields extends Schema>(fields: Fields, bytes: Uint8Array): Message<Fields> {
  const found = new Map<number, Raw[]>();
  for (const reader = new Reader(bytes); !reader.isDone; ) {
    const tag = reader.varint();
    const number = Math.floor(tag / 8);
    const occurrences = found.get(number) ?? [];
    occurrences.push(reader.raw(tag % 8));
    found.set(number, occurrences);
  }
  const entries = Object.entries(fields).flatMap(([name, field]) => {
    const occurrences = found.get(field.number);
    return occurrences ? [[name, field.read(occurrences)]] : [];
  });
  return Object.fromEntries(entries);
}

function single<Value>(
  number: number,
  write: (value: Value) => Raw,
  read: (raw: Raw) => Value,
): Field<Value> {
  return { number, write: (value) => [write(value)], read: (all) => read(all[all.length - 1]) };
}

function delimited(raw: Raw): Uint8Array {
  if (typeof raw === "number") {
    throw new RangeError("a message has a number where bytes belong");
  }
  return raw;
}

/** A whole number that is not negative, or an enum. */
export function count(number: number): Field<number> {
  return single(number, Number, Number);
}

export function flag(number: number): Field<boolean> {
  return single<boolean>(number, Number, Boolean);
}

/** Bytes, or a message that is passed on unread. */
export function bytes(number: number): Field<Uint8Array> {
  return single(number, (value: Uint8Array) => value, delimited);
}

export function text(number: number): Field<string> {
  const read = (raw: Raw): string => Buffer.from(delimited(raw)).toString();
  return single(number, (value) => Buffer.from(value), read);
}

export function nested<Fields extends Schema>(
  number: number,
  fields: Fields,
): Field<Message<Fields>> {
  const read = (raw: Raw): Message<Fields> => decode(fields, delimited(raw));
  return single(number, (value) => encode(fields, value), read);
}

/** A list of texts or messages. A map is a list of messages with the key as 1 and the value as 2. */
export function repeated<Value>(field: Field<Value>): Field<readonly Value[]> {
  return {
    number: field.number,
    write: (values) => values.flatMap((value) => field.write(value)),
    read: (all) => all.map((raw) => field.read([raw])),
  };
}
