import { InputError, lineError, unknownName } from "../../errors";
import { range, withCapacity } from "../../math/arrays";
import { counted } from "../../text";
import { DelimitedText, NO_DELIMITER, type DelimitedOptions } from "../formats/delimited";
import { LibsvmParser } from "../formats/libsvm";
import { readOneHotFile } from "../formats/one-hot-file";
import { emptyFileError, withText, type TextOptions, type TextSource } from "../formats/text-source";
import { nameKey } from "./column";
import type { Examples } from "./examples";
import { examplesInMemory, type DataInMemory } from "./in-memory";
import { findLayout, type KnownColumns } from "./layout";
import { TableBuilder, type TableOptions } from "./table-builder";

/** A file's path, or data in memory. */
export type DataSource = string | DataInMemory;

export const FORMATS = ["libsvm", "csv", "tsv"] as const;

export interface ReadOptions extends TextOptions, DelimitedOptions, TableOptions {
  /** By default the content decides. */
  format?: (typeof FORMATS)[number];
  /** Whether a table's first row names its columns. By default the content decides. */
  header?: boolean;
}

const DETECTING_LINES = 100;

/** `expected` settles a file that shows no sign either way, such as one of labels alone. */
function detectFormat({ name, head }: TextSource, expected: "libsvm" | "csv"): "libsvm" | "csv" {
  const extension = /\.(\w+)(\.gz|\.bz2)?$/.exec(name.toLowerCase().replace(/\.(gz|bz2)$/, ""))?.[1] ?? "";
  const lines = head
    .split("\n", DETECTING_LINES)
    .map((line) => line.trim())
    .filter((line) => /^[^#]/.test(line));
  if (/^conll/.test(extension) || /^(\{\s*("|$)|\[\s*([[{]|$)|<[!?a-z])/i.test(lines[0] ?? "")) {
    throw new InputError(
      `${name} holds sentences, JSON or markup, not one example a line. Save it as CSV or LIBSVM, or pass --format.`,
    );
  }
  // index:value as the first or second word. A time of day in a table has more after it, or a header above.
  const hasFeature = (line: string): boolean =>
    /^([^\s,;]+\s+)?(qid|-?\d+):[^\s:;]*(\s+(\S*:|#)|$)/.test(line);
  const [firstRow] = lines.filter((line) => /[\s:]/.test(line.replace(/\s*#.*/, "")));
  const sparseLines = lines.filter(hasFeature).length;
  if (
    sparseLines > 0 &&
    (firstRow?.includes(":") || !/^[ct]sv$/.test(extension)) &&
    !/[,;]/.test(lines[0].split(/\s/)[0])
  )
    return "libsvm";
  if (/^(svm|libsvm|svmlight)$/.test(extension)) return "libsvm";
  return lines.some((line) => /[\s,;|]/.test(line)) ? "csv" : expected;
}

async function readLibsvm(path: string, { name, blocks, notes }: TextSource, options: ReadOptions): Promise<Examples> {
  const idle = (["label", "header", "delimiter", "decimal"] as const).find(
    (key) => options[key] !== undefined,
  );
  if (idle)
    throw new InputError(
      `Option ${idle} is for tables, but ${name} is in LIBSVM format. Leave it out, or pass --format csv.`,
    );
  const oneHot = path !== "-" && options.encoding === undefined && readOneHotFile(path);
  if (oneHot) {
    const { rows, ...labelled } = oneHot;
    let lines: Int32Array | undefined;
    return {
      name,
      count: rows.count,
      features: rows,
      notes,
      ...labelled,
      // Only a message needs them.
      get lines(): Int32Array {
        return (lines ??= range(rows.count + 1).subarray(1));
      },
    };
  }
  const parser = new LibsvmParser(name);
  for await (const block of blocks) parser.add(block);
  const { rows, ...labelled } = parser.finish();
  return { name, count: rows.count, features: rows, notes, ...labelled };
}

async function readTable(source: TextSource, options: ReadOptions, known?: KnownColumns): Promise<Examples> {
  const { name, head, notes } = source;
  const firstLine = nameKey(head.trimStart().split("\n", 1)[0].replaceAll('"', ""));
  const isOneColumn = known?.hasHeader && known.names.some((column) => nameKey(column) === firstLine);
  const delimiter =
    options.delimiter ?? (options.format === "tsv" ? "tab" : isOneColumn ? NO_DELIMITER : undefined);
  const text = new DelimitedText(source, { ...options, delimiter });
  if (text.sample.length === 0) {
    await text.forEach(({ line }) => {
      throw lineError(
        name,
        line,
        "the table starts too far down to be recognised. Remove the blank lines above it.",
      );
    });
    throw emptyFileError(name, "examples");
  }
  const layout = findLayout(text.sample, name, options.header, known);
  const { width, header } = layout;
  if (layout.titleLines > 0)
    notes.push(`${name}: what stands above line ${header?.line ?? layout.firstLine} was skipped as a title.`);
  const likelyDecimal = text.delimiter === ";" ? "," : ".";
  const table = new TableBuilder(
    { name, header: header?.cells.slice(0, width) ?? width, likelyDecimal },
    options,
    known,
  );
  let lines = new Int32Array(0);
  let count = 0;
  await text.forEach(({ cells, line }) => {
    if (line < layout.firstLine) return;
    const isRagged = cells.length < width || cells.slice(width).some(Boolean);
    const problem = isRagged
      ? `it has ${counted(cells.length, "cell")}, but ${header ? "the header" : "the first row"} has ${width}. Complete the row, or quote any cell that holds the delimiter.`
      : table.add(cells);
    if (problem) throw lineError(name, line, problem);
    (lines = withCapacity(lines, count + 1))[count++] = line;
  });
  return table.finish(notes, lines.subarray(0, count));
}

/** `known` describes the training data when this is a later file: its table, or "indexed" for sparse rows. */
export async function readExamples(
  source: DataSource,
  options: ReadOptions,
  known?: KnownColumns | "indexed",
): Promise<Examples> {
  if (options.format !== undefined && !FORMATS.includes(options.format))
    throw unknownName("format", options.format, FORMATS);
  if (options.decimal !== undefined && ![".", ","].includes(options.decimal))
    throw unknownName("decimal mark", options.decimal, ['"."', '","']);
  const examples =
    typeof source !== "string"
      ? examplesInMemory(source, options, known)
      : await withText(source, options, (text) => {
          const format = options.format ?? detectFormat(text, typeof known === "object" ? "csv" : "libsvm");
          return format === "libsvm"
            ? readLibsvm(source, text, options)
            : readTable(text, options, known === "indexed" ? undefined : known);
        });
  if (examples.count === 0) throw emptyFileError(examples.name, "examples");
  return examples;
}
