/** Preloaded into the command: its clock is off by the milliseconds in the file that CLOCK_OFFSET_FILE names. */

const { readFileSync } = require('node:fs')

const realNow = Date.now
Date.now = () => realNow() + Number(readFileSync(process.env.CLOCK_OFFSET_FILE, 'utf8'))
