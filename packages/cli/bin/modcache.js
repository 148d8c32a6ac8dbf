#!/usr/bin/env node
// Committed, so that package managers can link the command before the build has made dist.
import { main } from '../dist/main.js'

process.exitCode = await main(process.argv.slice(2))
