import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import nodeEndpoint from 'comlink/dist/umd/node-adapter.js';
import { runBatch } from './jobs';

if (parentPort) expose(runBatch, nodeEndpoint(parentPort));
