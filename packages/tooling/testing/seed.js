import fc from "fast-check";

// Property tests are repeatable and quick. SAILS_TEST_SEED explores other cases.
fc.configureGlobal({ seed: Number(process.env.SAILS_TEST_SEED ?? 1), numRuns: 30 });
