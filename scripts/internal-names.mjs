// Finds the property names that only the library itself ever sees, so that the browser build may shorten them.
import { readFileSync } from "node:fs";
import ts from "typescript";

/** These describe the objects of other people's code, or documents that other people's code reads. */
const FOREIGN = /\/(?:adapters\/[^/]+|standard-schema|schema-keywords|document)\.ts$/;

const NOT_IN_BROWSER = /\/lib\/(?:.*\/)?(?:node|frameworks|fast)\//;

const membersOf = (type) => (type?.isUnion() ? type.types : type ? [type] : []);

function isOwnMember(declaration, sources) {
  const file = declaration.getSourceFile();
  if (!sources.includes(file)) return false;
  if (ts.isObjectLiteralExpression(declaration.parent)) return true;
  // A type that is spelt out in a cast is a guess at an object from elsewhere.
  return !FOREIGN.test(file.fileName) && !ts.isAsExpression(declaration.parent.parent);
}

/** The property that a node names, and the type that should have it. An object literal answers to the type that is expected of it. */
function useOfProperty(node, checker) {
  if (ts.isPropertyAccessExpression(node)) return [node.name, checker.getTypeAtLocation(node.expression)];
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken)
    return [node.propertyName ?? node.name, checker.getTypeAtLocation(node.parent)];
  if (node.name && ts.isObjectLiteralExpression(node.parent))
    return [node.name, checker.getContextualType(node.parent)];
  return [];
}

/** The names that a node uses as text: in `"name" in object`, `object[name]` or `{ [name]: value }`. */
function namesAsText(node, checker) {
  const isTest = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.InKeyword;
  const key = isTest ? node.left : (node.argumentExpression ?? (ts.isComputedPropertyName(node) && node.expression));
  return key
    ? membersOf(checker.getTypeAtLocation(key)).flatMap((type) => (type.isStringLiteral() ? type.value : []))
    : [];
}

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

function publicNames() {
  const names = new Set();
  const report = readFileSync("api/index.api.md", "utf8").split(/^```.*$/m)[1];
  walk(ts.createSourceFile("api.d.ts", report, ts.ScriptTarget.Latest), (node) => {
    if (ts.isTypeElement(node) || ts.isClassElement(node)) names.add(node.name?.text);
  });
  return names;
}

/** A name is internal if no public type has it, and if each use of it is of a member that the library declares. */
export function internalNames() {
  const { options, fileNames } = ts.getParsedCommandLineOfConfigFile("tsconfig.build.json", {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const sources = fileNames.map((name) => program.getSourceFile(name));
  const kept = publicNames();
  const used = new Set();

  function visit(node) {
    for (const name of namesAsText(node, checker)) kept.add(name);
    const [name, type] = useOfProperty(node, checker);
    if (!name || !ts.isIdentifier(name)) return;
    const declarations = membersOf(type).flatMap(
      (each) => checker.getApparentType(each).getProperty(name.text)?.declarations ?? [],
    );
    const isOwn = declarations.length > 0 && declarations.every((each) => isOwnMember(each, sources));
    (isOwn ? used : kept).add(name.text);
  }

  for (const source of sources) if (!NOT_IN_BROWSER.test(source.fileName)) walk(source, visit);
  return [...used].filter((name) => !kept.has(name));
}
