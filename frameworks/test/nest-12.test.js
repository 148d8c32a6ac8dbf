import t from 'tap'
import { testNest } from './nest/suite.js'

t.test('Nest 12, compiled to ES modules', (t) => testNest(t, { version: 12, type: 'module' }))
