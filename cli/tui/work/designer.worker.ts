import { parentPort } from 'node:worker_threads';
import type { Job } from './jobs.ts';
import { answerInTime } from './slow-jobs.ts';

parentPort?.on('message', async (job: Job) => parentPort?.postMessage(await answerInTime(job)));
