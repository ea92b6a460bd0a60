import { readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { escapeLatex, tableLatex } from "../../src/notebook/latex";
import { withPrintFormats } from "../../src/workspace/print-formats";
import { marginlab } from "../support/cli";
import { repository } from "../support/files";

const svg = readFileSync(join(repository, "figures/romma/table-1-test-error.svg"));
const artifacts = new Map([
  ["a.svg", svg],
  ["a.csv", Buffer.from("x\n")],
]);

it("draws a figure as a PNG of three times its size, text included", async () => {
  const files = await withPrintFormats(artifacts, ["png", "tex"]);
  expect([...files.keys()]).toEqual(["a.svg", "a.csv", "a.png"]);
  const { width, data } = PNG.sync.read(files.get("a.png"));
  expect(width).toBe(2400);
  const titleBand = data.subarray(0, 4 * width * 120);
  expect(titleBand.filter((channel) => channel < 64).length).toBeGreaterThan(10_000);
});

it("draws a figure as a PDF of vectors with its font, the same each time", async () => {
  const draw = async () => (await withPrintFormats(artifacts, ["pdf"])).get("a.pdf").toString("latin1");
  const pdf = await draw();
  expect(pdf).toMatch(/^%PDF[^]*\/MediaBox \[0 0 600 /);
  expect(pdf).toContain("/FontFile2");
  expect(pdf).not.toContain("/Subtype /Image");
  expect(await draw()).toBe(pdf);
});

it("writes a table as LaTeX, with the digits shown on screen", () => {
  const rows = [
    { learner: "PA_I", published: 1149.893, λ: -1 / 3 },
    { learner: "[a]", published: null, λ: 1.5e-9 },
  ];
  expect(tableLatex(rows, { title: "100%\n\\input x", digits: 2 }))
    .toBe(String.raw`% 100\% \textbackslash{}input x
% Needs \usepackage{booktabs}
\begin{tabular}{lrr}
\toprule
learner & published & \(\lambda\) \\
\midrule
PA\_I & \(1149.893\) & \(-0.33\) \\
{[}a] &  & \(1.5\times10^{-9}\) \\
\bottomrule
\end{tabular}
`);
  expect(tableLatex(Array.from({ length: 300 }, (_, i) => ({ i })))).toMatch(/\(299\\\)[^]*end\{longtable/);
});

it.each([
  ["<script>", String.raw`\textless{}script\textgreater{}`],
  ['="a"', String.raw`=\texttt{\char34}a\texttt{\char34}`],
  ["$x^2$ & {#}", String.raw`\$x\textasciicircum{}2\$ \& \{\#\}`],
  ["--set", "-{}-set"],
  ["10⁻² ≤ ε", String.raw`10\({}^{-}\)\({}^{2}\) \(\leq\) \(\varepsilon\)`],
])("keeps %s as text in LaTeX", (text, latex) => {
  expect(escapeLatex(text)).toBe(latex);
});

it("refuses an unknown format or paper with the valid ones", async () => {
  expect(await marginlab("reproduce", "romma", "--format", "svg,gif")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("svg, png, pdf"),
  });
  expect(await marginlab("reproduce", "roma")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/Unknown paper "roma".* romma, /),
  });
});
