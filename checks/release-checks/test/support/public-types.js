import ts from 'typescript'
import { PUBLIC_ENTRIES } from './workspace.js'

/** Each entry point's exported names, and the declarations of ours that they lead to, without comments. */
export function describePublicTypes() {
  const options = { module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true }
  const program = ts.createProgram(
    PUBLIC_ENTRIES.map(({ types }) => types),
    options,
  )
  const checker = program.getTypeChecker()
  const printer = ts.createPrinter({ removeComments: true })
  const seen = new Set()
  const lines = []

  function print(node) {
    if (seen.has(node) || node.getSourceFile().fileName.includes('node_modules')) return
    seen.add(node)
    lines.push(
      printer
        .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
        .replace(/^(export |declare )+/, ''),
    )
    followReferences(node)
  }

  function printSymbol(symbol) {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    for (const node of target.declarations ?? []) {
      const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node
      if (ts.isSourceFile(statement.parent ?? node) && !ts.isSourceFile(statement)) print(statement)
    }
  }

  function followReferences(node) {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol) printSymbol(symbol)
    ts.forEachChild(node, followReferences)
  }

  for (const { specifier, types } of PUBLIC_ENTRIES) {
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(types)))
    exported.sort((a, b) => (a.name < b.name ? -1 : 1))
    lines.push(`\n// ${specifier}: ${exported.map(({ name }) => name).join(', ')}`)
    exported.forEach(printSymbol)
  }
  lines.push('\n// Added to Fastify')
  for (const file of program.getSourceFiles()) file.statements.filter(ts.isModuleDeclaration).forEach(print)
  return lines.join('\n').trimStart()
}
