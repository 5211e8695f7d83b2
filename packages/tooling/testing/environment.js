import { constants, createContext } from "node:vm";
import { TestEnvironment } from "jest-environment-node";

/**
 * Jest's sandbox intercepts each read of a global such as `Math`, which slows numeric loops 30 to
 * 200 times. An ordinary global object lets V8 optimise those reads.
 */
export default class NumericEnvironment extends TestEnvironment {
  constructor(config, context) {
    super(config, context);
    const plain = createContext(constants.DONT_CONTEXTIFY);
    Object.defineProperties(plain, Object.getOwnPropertyDescriptors(this.context));
    plain.global = plain;
    this.context = plain;
    this.global = plain;
    // The mocker and the fake timers still hold the old global object.
    this.moduleMocker = new this.moduleMocker.constructor(plain);
    this.fakeTimersModern = new this.fakeTimersModern.constructor({
      config: config.projectConfig,
      global: plain,
    });
  }
}
