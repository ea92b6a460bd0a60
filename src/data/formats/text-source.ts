import { isAscii, isUtf8 } from "node:buffer";
import { InputError, lineError, quoted } from "../../errors";
import { LIMITS } from "../../limits";
import { noteOwnFile } from "../own-files";
import { peek, unpackedChunks, type Chunks } from "./byte-source";

const [NEWLINE, RETURN] = [10, 13];
const HEAD_BYTES = 2 ** 16;
const ARCHIVES: [RegExp, string][] = [
  [/^(504b0304|d0cf11e0)/, "is a spreadsheet or a zip archive. Export it as CSV, or unpack it"],
  [/^(fd377a58|28b52ffd)/, "is compressed with xz or zstd. Unpack it, or use gzip"],
];

/** Bytes that Windows-1252 lacks, or runs that Western words do not have: Cyrillic, Greek or East Asian text. */
const NOT_WESTERN = /[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|(\x83[@-~]){2}/;

export interface TextOptions {
  /** Such as utf-8, utf-16le or shift_jis. By default UTF-8 or UTF-16 is detected, and else it is Windows-1252. */
  encoding?: string;
}

export interface TextSource {
  readonly name: string;
  /** Whole lines from the start of the file, enough to tell its format by. */
  readonly head: string;
  /** The whole file as UTF-8. Each block is whole lines, each ending in "\n". */
  readonly blocks: Chunks;
  /** Gets whatever was guessed, for the user to check. */
  readonly notes: string[];
}

function wideEncodingOf(head: Buffer): string | undefined {
  const start = head.toString("hex", 0, 4);
  if (/^(fffe0000|0000feff)/.test(start)) return "utf-32";
  if (/^(fffe|[^0].00..00|0[^0]00..00)/.test(start)) return "utf-16le";
  return /^(feff|00(?!00)..00)/.test(start) ? "utf-16be" : undefined;
}

async function* transcoded(chunks: Chunks, encoding: string, name: string, notes: string[]): Chunks {
  const iconv = (await import("iconv-lite")).default;
  const isKnown: boolean = iconv.encodingExists(encoding);
  if (!isKnown)
    throw new InputError(`Unknown encoding ${quoted(encoding)}. Try utf-8, utf-16le or windows-1252.`);
  const decoder = iconv.getDecoder(encoding);
  const warning = `${name} has bytes that are not ${encoding}, which were replaced. Check --encoding.`;
  const checked = (text: string): Buffer => {
    if (text.includes("\ufffd") && !notes.includes(warning)) notes.push(warning);
    return Buffer.from(text);
  };
  for await (const chunk of chunks) yield checked(decoder.write(chunk));
  yield checked(decoder.end() ?? "");
}

/** Turns CRLF and a lone CR into LF, in place. */
async function* withPlainNewlines(chunks: Chunks): Chunks {
  let previous = 0;
  for await (const chunk of chunks) {
    let length = chunk.length;
    if (previous === RETURN || chunk.includes(RETURN)) {
      length = 0;
      for (let at = 0; at < chunk.length; at++) {
        const byte = chunk[at];
        if (byte !== NEWLINE || previous !== RETURN) chunk[length++] = byte === RETURN ? NEWLINE : byte;
        previous = byte;
      }
    }
    yield chunk.subarray(0, length);
  }
}

function countLines(bytes: Buffer): number {
  let count = 0;
  for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) count++;
  return count;
}

/** Blocks of whole lines, each with the number of its first. */
async function* wholeLines(chunks: Chunks, name: string): AsyncGenerator<[Buffer, number]> {
  let [rest, restBytes, line]: [Buffer[], number, number] = [[], 0, 1];
  for await (const chunk of chunks) {
    const end = chunk.lastIndexOf(NEWLINE) + 1;
    if (restBytes + (end > 0 ? chunk.indexOf(NEWLINE) : chunk.length) > LIMITS.lineBytes) {
      throw lineError(
        name,
        line,
        `it is longer than the limit of ${LIMITS.lineBytes} bytes. Put each example on a line of its own.`,
      );
    }
    if (chunk.includes(0)) {
      const place = line + countLines(chunk.subarray(0, chunk.indexOf(0)));
      throw lineError(
        name,
        place,
        "it has a zero byte, so the file is damaged or not text. Save it as CSV or LIBSVM text.",
      );
    }
    if (end > 0) {
      yield [Buffer.concat([...rest, chunk.subarray(0, end)]), line];
      [rest, restBytes, line] = [[], 0, line + countLines(chunk)];
    }
    rest.push(chunk.subarray(end));
    restBytes += chunk.length - end;
  }
  if (restBytes > 0) yield [Buffer.concat([...rest, Buffer.from("\n")]), line];
}

/** The first line that is not ASCII decides between UTF-8 and Windows-1252, and the others must agree. */
async function* asUtf8(blocks: AsyncGenerator<[Buffer, number]>, name: string, notes: string[]): Chunks {
  let isLegacy: boolean | undefined;
  for await (const [whole, first] of blocks) {
    const block = first === 1 && whole.toString("hex", 0, 3) === "efbbbf" ? whole.subarray(3) : whole;
    if (!isAscii(whole) && !isLegacy && isUtf8(whole)) isLegacy = false;
    else if (!isAscii(whole)) {
      whole
        .toString("latin1")
        .split("\n")
        .forEach((text, k) => {
          const bytes = Buffer.from(text, "latin1");
          if (isAscii(bytes)) return;
          if (!isUtf8(bytes) && NOT_WESTERN.test(text)) {
            throw lineError(
              name,
              first + k,
              "it is not UTF-8, and does not look like Windows-1252. Pass --encoding, such as shift_jis, gbk or windows-1251.",
            );
          }
          if (isLegacy === undefined && !isUtf8(bytes))
            notes.push(`${name} is not UTF-8, so it was read as Windows-1252. --encoding names another.`);
          if ((isLegacy ??= !isUtf8(bytes)) !== isUtf8(bytes)) return;
          throw lineError(
            name,
            first + k,
            "its encoding differs from that of earlier lines. Save the file as UTF-8, or pass --encoding.",
          );
        });
    }
    yield isLegacy ? Buffer.from((await import("iconv-lite")).default.decode(block, "windows-1252")) : block;
  }
}

/** Opens a text file however it was compressed, encoded and broken into lines, for the time of `read`. */
export async function withText<T>(
  path: string,
  { encoding }: TextOptions,
  read: (source: TextSource) => Promise<T>,
): Promise<T> {
  const name = path === "-" ? "standard input" : path;
  const notes: string[] = [];
  noteOwnFile();
  const file = unpackedChunks(path);
  try {
    const [start, bytes] = await peek(file, 4);
    const [, problem] = ARCHIVES.find(([magic]) => magic.test(start.toString("hex", 0, 4))) ?? [];
    if (problem) throw new InputError(`${name} ${problem}.`);
    encoding ??= wideEncodingOf(start);
    const lines = wholeLines(
      withPlainNewlines(encoding ? transcoded(bytes, encoding, name, notes) : bytes),
      name,
    );
    const [head, blocks] = await peek(asUtf8(lines, name, notes), HEAD_BYTES);
    const end = head.indexOf(NEWLINE, HEAD_BYTES) + 1 || head.length;
    return await read({ name, head: head.toString("utf8", 0, end), blocks, notes });
  } finally {
    await file.return();
  }
}

export async function forEachLine(
  { blocks }: TextSource,
  visit: (text: string, line: number) => void,
): Promise<void> {
  let line = 0;
  for await (const block of blocks)
    for (const text of block.toString().split("\n").slice(0, -1)) visit(text, ++line);
}

export function emptyFileError(name: string, what: string): InputError {
  return new InputError(`${name} is empty: it has no ${what}. Check that it is the right file, and whole.`);
}
