// The environment that each test file runs in.
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_IN = 'Array, Boolean, JSON, Map, Math, Number, Object, RegExp, Set, String, Symbol, Uint8Array';

/** In jest's sandbox each use of a global is a call into Node. As constants they cost what they do in the program. */
export default class extends TestEnvironment {
  constructor(...given) {
    super(...given);
    runInContext(`const { ${BUILT_IN} } = globalThis;`, this.context);
  }
}
