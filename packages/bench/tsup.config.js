export default {
  entry: ["src/main.ts", "src/measure.ts", "src/stochastic.ts", "src/device.ts", "src/live.ts"],
  format: ["esm"],
  target: "es2022",
  clean: true,
};
