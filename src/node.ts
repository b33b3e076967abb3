export { FileError } from './formats/node/file-error.js';
export {
  type ReadOptions,
  readCoordinates,
  readGraph,
  readQueries,
  readUpdates,
  streamUpdates,
  writeCoordinates,
  writeGraph,
  writeUpdates,
} from './formats/node/files.js';
