// For --require. Reports each CommonJS module that is loaded after the process has changed its user.
const Module = require('node:module')

const startUid = process.getuid()
const { load } = Module.prototype
Module.prototype.load = function (file) {
  if (process.getuid() !== startUid) console.error(`loaded late: ${file}`)
  return load.call(this, file)
}
