export type { AxesOptions } from "./figure/axes";
export type { ColorOptions } from "./figure/colors";
export type { FigureOptions } from "./figure/figure";
export { seriesColor } from "./figure/theme";
export type { Domain, ScaleType } from "./figure/ticks";
export { arrangeFigures } from "./general/arrange";
export type { ArrangeOptions } from "./general/arrange";
export { plotBars } from "./general/bars";
export type { BarSeries, BarsOptions } from "./general/bars";
export { plotHeatMap } from "./general/heat-map";
export type { HeatMapOptions } from "./general/heat-map";
export { plotLines } from "./general/lines";
export type { LinesOptions, ShadedInterval } from "./general/lines";
export { plotMatrix } from "./general/matrix";
export type { MatrixOptions } from "./general/matrix";
export type { Series } from "./general/series";

// Each folder's index lists the public figures of one analysis.
export * from "./check";
export * from "./mvar";
export * from "./ssm";
export * from "./states";
export * from "./wavelet";
