// A real VS Code workbench, served by code-server and shown in a headless Chromium.
import { execFileSync, spawn } from 'node:child_process';
import { constants } from 'node:os';
import { chromium } from 'playwright-core';
import { findChromium, hostEntry, hostNode } from './host.mjs';

const START_TIMEOUT = 90_000;

const serverFlags = [
  '--bind-addr=127.0.0.1:0',
  '--auth=none',
  '--disable-telemetry',
  '--disable-update-check',
  '--disable-proxy',
  '--disable-getting-started-override',
];

const browserFlags = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

/** Nothing of the developer's own is inherited: no settings, and no VS Code to hand files to. */
function environment(home) {
  return { PATH: process.env.PATH, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: '{}' };
}

export function installExtension({ home, profileFlags }, vsix) {
  execFileSync(hostNode, [hostEntry, ...profileFlags, '--install-extension', vsix], {
    env: environment(home),
    stdio: 'pipe',
    timeout: START_TIMEOUT,
  });
}

function startServer(home, flags) {
  const server = spawn(hostNode, [hostEntry, ...serverFlags, ...flags], {
    env: environment(home),
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: true,
  });
  const interrupted = (signal) => process.exit(128 + constants.signals[signal]);
  // The whole process group goes: the extension host and the language server are in it.
  function stop() {
    process.off('exit', stop).off('SIGINT', interrupted).off('SIGTERM', interrupted);
    try {
      if (server.pid) process.kill(-server.pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
  process.on('exit', stop).on('SIGINT', interrupted).on('SIGTERM', interrupted);

  const authority = new Promise((resolve, reject) => {
    let log = '';
    const fail = (why) => reject(new Error(`The workbench ${why}:\n${log}`));
    for (const stream of [server.stdout, server.stderr])
      stream.on('data', (text) => {
        log += text;
        const listening = /listening on http:\/\/(127\.0\.0\.1:\d+)\//.exec(log);
        if (listening) resolve(listening[1]);
      });
    server.on('error', reject).on('exit', () => fail('ended'));
    setTimeout(() => fail('did not start in time'), START_TIMEOUT).unref();
  });
  return { authority, stop };
}

/**
 * Starts the server and a blank page. `open` loads a folder in it; its `paths` are entries of
 * VS Code's start-up payload, such as `openFile`. Always `close` it.
 */
export async function startWorkbench({ home, flags, scale = 1 }) {
  const server = startServer(home, flags);
  let browser;
  async function close() {
    server.stop();
    await browser?.close();
  }
  try {
    const authority = await server.authority;
    const { executablePath, env } = findChromium(home);
    browser = await chromium.launch({
      executablePath,
      args: browserFlags,
      env: { ...environment(home), ...env },
    });
    const page = await browser.newPage({
      viewport: { width: 1400, height: 850 },
      deviceScaleFactor: scale,
    });
    page.setDefaultTimeout(60_000);

    async function open(folder, paths) {
      const payload = Object.entries(paths).map(([key, path]) => [
        key,
        `vscode-remote://${authority}${encodeURI(path)}`,
      ]);
      await page.goto(
        `http://${authority}/?${new URLSearchParams({ folder, payload: JSON.stringify(payload) })}`,
      );
    }
    return { page, open, close };
  } catch (error) {
    await close();
    throw error;
  }
}
