export type { Cell, Goals } from './cells.js';
export type { CellChange, FlowField, FlowFieldOptions, StepChange } from './flow-field.js';
export { Grid, type GridOptions, type GridRoute } from './grid.js';
export { type MapOptions, parseMap } from './map-file.js';
