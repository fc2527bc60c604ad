// Serves the built SvelteKit app with one process per core, as it would be deployed.
import cluster from 'node:cluster';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';

process.env.HOST = '127.0.0.1';
if (cluster.isPrimary) {
  const workers = Number(process.env.WORKERS ?? availableParallelism());
  await Promise.all(Array.from({ length: workers }, () => once(cluster.fork(), 'listening')));
  console.log(`The site is ready at http://127.0.0.1:${process.env.PORT}`);
} else {
  await import('./build/index.js');
}
