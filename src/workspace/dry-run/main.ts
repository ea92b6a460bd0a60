// The process in which a dry run plans one notebook.
import { InputError, MarginlabError } from "../../errors";
import { readText } from "../../files";
import { parseNotebook } from "../notebook-file";
import type { Report } from "./count";
import { planNotebook } from "./plan";

const path = process.argv[2];
const send = (report: Report): void => void process.send?.(report);

process.on("disconnect", () => process.exit());
planNotebook(parseNotebook(readText(path), path), path, (cell) => send({ cell })).then(
  ({ count }) => send({ count }),
  (error: unknown) => {
    if (!(error instanceof MarginlabError)) throw error;
    send({ failure: error.message, isBadInput: error instanceof InputError });
  },
);
