import type { ServerOptions } from 'node:https';
import type { AddressInfo } from 'node:net';
import WebpackDevServer from 'webpack-dev-server';
import { createCompiler } from './build';

export interface LocalServer {
  readonly port: number;
  stop(): Promise<void>;
}

/**
 * Builds the site in memory and serves it to this computer alone, over HTTPS if given a certificate.
 * Without a port it takes the first free one from 8080. A change to the source is built again.
 */
export async function serve(port?: number, certificate?: ServerOptions): Promise<LocalServer> {
  const compiler = createCompiler();
  const built = new Promise((done) => compiler.hooks.done.tap('serve', done));
  compiler.options.infrastructureLogging.level = 'warn';
  const server = new WebpackDevServer(
    {
      host: '127.0.0.1',
      port: port ?? 'auto',
      server: certificate ? { type: 'https', options: certificate } : 'http',
      // Excel on the web fetches the functions' metadata and the icons from its own origin.
      headers: certificate ? { 'Access-Control-Allow-Origin': '*' } : {},
      // Live reloading opens a socket, which the page's content security policy forbids.
      client: false,
      hot: false,
      liveReload: false,
      webSocketServer: false,
      static: false,
      setupExitSignals: false,
    },
    compiler,
  );
  await server.start();
  await built;
  return { port: (server.server?.address() as AddressInfo).port, stop: () => server.stop() };
}
