// A dry run takes a notebook statement by statement, outside the kernel: tslab drops all of a cell that
// throws, and a table of results that do not exist yet must not take the cell's next sweep with it.
import { createRequire } from "node:module";
import { join } from "node:path";
import type * as TypeScript from "typescript";
import { folderOf } from "../../installation";
import { sourceOf, type Notebook } from "../notebook-file";

const ts = createRequire(join(folderOf("tslab"), "package.json"))(
  "@tslab/typescript-for-tslab",
) as typeof TypeScript;

export interface Statement {
  /** Counted from 1, over all cells. */
  readonly cell: number;
  /** JavaScript in which a top-level name is a global. */
  readonly code: string;
  /** Whether it names, itself or through the notebook's functions, something that plans or runs trials. */
  readonly concernsTrials: boolean;
}

const TRIAL_NAMES = ["grid", "planGrid", "sweep", "runSweep", "runTrial", "compare"];

function javascriptOf(source: string): TypeScript.SourceFile {
  const target = ts.ScriptTarget.ES2022;
  // An import that this cell does not use may be for a later one.
  const compilerOptions = { target, module: ts.ModuleKind.ES2022, verbatimModuleSyntax: true };
  return ts.createSourceFile(
    "cell.js",
    ts.transpileModule(source, { compilerOptions }).outputText,
    target,
    true,
  );
}

function importCode({ importClause, moduleSpecifier }: TypeScript.ImportDeclaration): string {
  const module = `require(${moduleSpecifier.getText()})`;
  const { name, namedBindings: bindings } = importClause ?? {};
  const lines = [module];
  if (name) lines.push(`${name.text} = ${module}.__esModule ? ${module}.default : ${module}`);
  if (bindings && ts.isNamespaceImport(bindings)) lines.push(`${bindings.name.text} = ${module}`);
  for (const element of bindings && ts.isNamedImports(bindings) ? bindings.elements : [])
    lines.push(`${element.name.text} = ${module}.${(element.propertyName ?? element.name).text}`);
  return lines.join(";\n");
}

function codeOf(node: TypeScript.Statement): string {
  if (ts.isImportDeclaration(node)) return importCode(node);
  if (ts.isExportDeclaration(node)) return "";
  if (ts.isVariableStatement(node)) {
    return node.declarationList.declarations
      .map(({ name, initializer }) => `(${name.getText()} = ${initializer?.getText() ?? "undefined"});`)
      .join("\n");
  }
  if ((ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) && node.name)
    return `${node.name.text} = ${node.getText().replace(/^export /, "")};`;
  return node.getText();
}

/** The names that a statement gives to code: functions, classes, and objects, which may have methods. */
function routinesOf(node: TypeScript.Statement): string[] {
  if (ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)) return node.name ? [node.name.text] : [];
  if (!ts.isVariableStatement(node)) return [];
  return node.declarationList.declarations
    .filter(
      ({ initializer: value }) => value && (ts.isFunctionLike(value) || ts.isObjectLiteralExpression(value)),
    )
    .map(({ name }) => name.getText());
}

function mentions(node: TypeScript.Node, names: ReadonlySet<string>): boolean {
  if (ts.isIdentifier(node)) return names.has(node.text);
  return ts.forEachChild(node, (child) => mentions(child, names)) ?? false;
}

/** In the order in which they take effect, up to the last that concerns trials. */
export function statementsOf(notebook: Notebook): Statement[] {
  const isHoisted = (node: TypeScript.Node): boolean =>
    ts.isImportDeclaration(node) || ts.isFunctionDeclaration(node);
  const nodes = notebook.cells.flatMap((cell, i) => {
    const all = cell.cell_type === "code" ? [...javascriptOf(sourceOf(cell)).statements] : [];
    return [...all.filter(isHoisted), ...all.filter((node) => !isHoisted(node))].map((node) => ({
      cell: i + 1,
      node,
    }));
  });
  const names = new Set(TRIAL_NAMES);
  for (let known = 0; known < names.size;) {
    known = names.size;
    for (const { node } of nodes)
      if (mentions(node, names)) routinesOf(node).forEach((name) => names.add(name));
  }
  const statements = nodes.map(({ cell, node }) => ({
    cell,
    code: codeOf(node),
    concernsTrials: mentions(node, names),
  }));
  return statements.slice(0, statements.map(({ concernsTrials }) => concernsTrials).lastIndexOf(true) + 1);
}
