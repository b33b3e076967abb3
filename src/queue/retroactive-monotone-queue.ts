export * from './values/retroactive-monotone-queue.js';
