export { compareRows, markRegions } from "./compare";
