import { existsSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, resolve } from 'node:path';
import { chromium } from 'playwright-core';
import type { Browser, BrowserContextOptions } from 'playwright-core';
import { findProgram } from '../support/needs';
import { ROOT } from './typings';

export const OFFICE_CDN = 'https://appsforoffice.microsoft.com/lib/1/hosted/';
export const DIST = resolve(ROOT, process.env.WARDCAST_DIST ?? 'dist');
const OFFICE_FILES = join(ROOT, 'node_modules/@microsoft/office-js/dist');

const TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wasm': 'application/wasm',
};

const WINDOWS_FOLDERS = ['PROGRAMFILES', 'PROGRAMFILES(X86)', 'LOCALAPPDATA'].flatMap(
  (name) => process.env[name] ?? [],
);
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  ...WINDOWS_FOLDERS.flatMap((folder) => [
    join(folder, 'Google/Chrome/Application/chrome.exe'),
    join(folder, 'Microsoft/Edge/Application/msedge.exe'),
  ]),
];

/** The CHROMIUM setting, else a browser on PATH, in its usual place, or installed by Playwright. */
export function findBrowser(): string | undefined {
  return (
    process.env.CHROMIUM ||
    findProgram('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge') ||
    [...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path))
  );
}

let browser: Promise<Browser> | undefined;
const open = new Set<() => Promise<void>>();

export async function closePages(): Promise<void> {
  await Promise.all([...open].map((close) => close()));
}

export async function closeBrowser(): Promise<void> {
  await closePages();
  await (await browser)?.close();
  browser = undefined;
}

function fileIn(folder: string, path: string): Buffer | undefined {
  const file = join(folder, path);
  return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file) : undefined;
}

/** Serves the build on loopback, with `files` laid over it. */
async function serve(files: Record<string, string>, requests: string[]) {
  const server = createServer((request, response) => {
    const path = new URL(request.url, 'http://127.0.0.1').pathname.replace(/\/$/, '/index.html');
    const body = files[path] ?? fileIn(DIST, path);
    requests.push(path);
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(path)] ?? 'text/plain',
    });
    response.end(body);
  });
  await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}

export interface PageOptions {
  /** A file of the build. */
  page?: string;
  context?: BrowserContextOptions;
  initScript?: string;
  /** More files to serve, by path. */
  files?: Record<string, string>;
}

/**
 * A page that has not been loaded yet. Office.js's address is answered from its npm package, and
 * every other request that leaves the origin is recorded and dropped.
 */
export async function newPage({ context: contextOptions, initScript, files = {} }: PageOptions) {
  browser ??= chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-quic', '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const [requests, outside, errors]: string[][] = [[], [], []];
  const context = await (
    await browser
  ).newContext({ viewport: { width: 350, height: 800 }, ...contextOptions });
  const { server, origin } = await serve(files, requests);
  await context.route(
    (url) => url.origin !== origin,
    (route) => {
      const url = route.request().url();
      outside.push(url);
      const body = url.startsWith(OFFICE_CDN) && fileIn(OFFICE_FILES, url.slice(OFFICE_CDN.length));
      return body ? route.fulfill({ body, contentType: TYPES['.js'] }) : route.abort();
    },
  );
  if (initScript) await context.addInitScript(initScript);
  const page = await context.newPage();
  page.on('pageerror', (error) => errors.push(error.message));
  page.on(
    'console',
    (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()),
  );
  async function close(): Promise<void> {
    if (!open.delete(close)) return;
    await context.close();
    server.close().closeAllConnections();
  }
  open.add(close);
  return { page, origin, requests, outside, errors, close };
}

/** Opens a page of the build in an ordinary browser, with no Excel. */
export async function openBrowser(options: PageOptions = {}) {
  const opened = await newPage(options);
  await opened.page.goto(`${opened.origin}/${options.page ?? 'index.html'}`);
  return opened;
}
