import path from 'node:path'
import ts from 'typescript'

/**
 * Every name that a program can write, starting from the namespaces that `file` exports: exports, members at any
 * depth, inherited or not, and the strings of unions. For example, `@modcache/core.PurgeOptions.soft is optional`.
 */
export function publicNames({ dir, program }, file) {
  const checker = program.getTypeChecker()
  const names = new Set()
  const isOurs = ({ declarations = [] }) =>
    declarations.some((node) => !node.getSourceFile().fileName.includes('node_modules'))

  function addType(name, type, outer) {
    if (outer.includes(type)) return
    const inner = [...outer, type]
    if (type.isStringLiteral()) names.add(`${name} may be '${type.value}'`)
    else if (type.isUnion()) for (const each of type.types) addType(name, each, inner)
    else {
      for (const { type: element } of checker.getIndexInfosOfType(type)) addType(`${name}[]`, element, inner)
      for (const member of type.getProperties().filter(isOurs)) {
        const memberName = `${name}.${member.name}`
        names.add(memberName)
        if (member.flags & ts.SymbolFlags.Optional) names.add(`${memberName} is optional`)
        addType(memberName, checker.getTypeOfSymbol(member), inner)
      }
    }
  }

  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
  const namespaces = checker.getSymbolAtLocation(program.getSourceFile(path.join(dir, file)))
  for (const namespace of checker.getExportsOfModule(namespaces)) {
    for (const exported of checker.getExportsOfModule(resolve(namespace))) {
      const name = `${namespace.name}.${exported.name}`
      names.add(name)
      addType(name, checker.getDeclaredTypeOfSymbol(resolve(exported)), [])
    }
  }
  return [...names]
}
