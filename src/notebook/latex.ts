import { isBlank } from "../text";
import { formatTable, type TableOptions } from "./tables";
import { rowsOf, columnsOf, type Tabular } from "./frames";

/** More rows than this do not fit on a page. */
const MOST_ROWS_ON_A_PAGE = 45;

/** What TeX would read as markup, or print as another character. `[` and `*` would join a preceding `\\`. */
const TEXT_FORMS: Record<string, string> = {
  ...Object.fromEntries([..."#$%&_{}"].map((character) => [character, `\\${character}`])),
  "\\": "\\textbackslash{}",
  "^": "\\textasciicircum{}",
  "~": "\\textasciitilde{}",
  "<": "\\textless{}",
  ">": "\\textgreater{}",
  "|": "\\textbar{}",
  '"': "\\texttt{\\char34}",
  "`": "\\`{}",
  "[": "{[}",
  "*": "{*}",
};

const commands = (characters: string, names: string): [string, string][] =>
  names.split(" ").map((name, i) => [characters[i], `\\${name}`]);
const scripts = (characters: string, mark: string): [string, string][] =>
  [..."0123456789+-"].map((plain, i) => [characters[i], `{}${mark}{${plain}}`]);

/** Symbols that pdfLaTeX does not take as they are. */
const MATHS_FORMS: Record<string, string> = Object.fromEntries([
  ...commands(
    "αβγδεζηθικλμνξ",
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi",
  ),
  ...commands("πρστυφϕχψωϵ", "pi rho sigma tau upsilon varphi phi chi psi omega epsilon"),
  ...commands("ΓΔΘΛΞΠΣΦΨΩ", "Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"),
  ...commands("±×·≤≥≠≈∞√‖∈→←ℓ", "pm times cdot leq geq neq approx infty surd Vert in to gets ell"),
  ...scripts("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "^"),
  ...scripts("₀₁₂₃₄₅₆₇₈₉₊₋", "_"),
  ["−", "-"],
  ["′", "'"],
]);

const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");

/** LaTeX that prints `text` as it is. */
export function escapeLatex(text: string): string {
  const forms = [...oneLine(text)].map((character) =>
    character in MATHS_FORMS ? `\\(${MATHS_FORMS[character]}\\)` : (TEXT_FORMS[character] ?? character),
  );
  // An empty group keeps two dashes, apostrophes or commas from fusing into one sign.
  return forms.join("").replace(/([-',])(?=\1)/g, "$1{}");
}

function latexNumber(text: string): string {
  return `\\(${text.replace("Infinity", "\\infty").replace(/e\+?(-?\d+)$/, "\\times10^{$1}")}\\)`;
}

/** A booktabs table to `\input`, with the digits shown on screen. The title is left as a comment. */
export function tableLatex(data: Tabular, { title, digits }: TableOptions = {}): string {
  const columns = columnsOf(data);
  const rows = rowsOf(data);
  const { texts, isNumeric } = formatTable(data, digits);
  const line = (cells: string[]): string => `${cells.join(" & ")} \\\\`;
  const body = texts.map((row, r) =>
    row.map((text, c) => {
      const cell = rows[r][columns[c]];
      return typeof cell === "number" && !isBlank(cell) ? latexNumber(text) : escapeLatex(text);
    }),
  );
  const isLong = rows.length > MOST_ROWS_ON_A_PAGE;
  const environment = isLong ? "longtable" : "tabular";
  const lines = [
    ...(title ? [`% ${escapeLatex(title)}`] : []),
    `% Needs \\usepackage{booktabs${isLong ? ",longtable" : ""}}`,
    `\\begin{${environment}}{${isNumeric.map((isRight) => (isRight ? "r" : "l")).join("")}}`,
    "\\toprule",
    line(columns.map(escapeLatex)),
    isLong ? "\\midrule\\endhead" : "\\midrule",
    ...body.map(line),
    "\\bottomrule",
    `\\end{${environment}}`,
  ];
  return `${lines.join("\n")}\n`;
}
