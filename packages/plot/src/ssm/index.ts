export { plotLatents, plotTrajectories } from "./latents";
export type { LatentCourse, LatentsOptions, TrajectoriesOptions } from "./latents";
