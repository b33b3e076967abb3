export { locate, ParseError } from '../common/parse-error.js';
