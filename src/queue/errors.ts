export * from './values/errors.js';
