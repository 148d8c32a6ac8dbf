import t from 'tap'
import { testNest } from './nest/suite.js'

t.test('Nest 11, compiled to CommonJS', (t) => testNest(t, { version: 11, type: 'commonjs' }))
