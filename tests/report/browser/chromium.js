/* Just enough of the DevTools protocol, over a pipe, to use a page as a person does. */
/* eslint-env node */
"use strict";

const { spawn } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const os = require("os");
const path = require("path");
const { pathToFileURL } = require("url");

const PATIENCE_MILLISECONDS = 120000;

const FLAGS = [
  "--headless", "--remote-debugging-pipe", "--disable-gpu", "--disable-quic", "--no-first-run",
  "--disable-background-networking", "--disable-component-update", "--disable-sync",
  "--disable-dev-shm-usage", "--host-resolver-rules=MAP * ~NOTFOUND",
  ...process.getuid() === 0 ? ["--no-sandbox"] : [],
];

class Browser {
  constructor() {
    this.profile = fs.mkdtempSync(path.join(os.tmpdir(), "render-scene-browser-"));
    this.process = spawn(process.env.RS_TEST_BROWSER || "chromium",
      [...FLAGS, `--user-data-dir=${this.profile}`], { stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
    Object.assign(this, { calls: new Map(), lastId: 0, exceptions: [], requests: [], log: "" });
    this.exited = once(this.process, "exit");
    this.process.stderr.on("data", text => { this.log += text; });
    this.process.on("exit", () => {
      this.calls.forEach(call => call.reject(new Error(`the browser ended:\n${this.log}`)));
    });
    let pending = "";
    this.process.stdio[4].setEncoding("utf8").on("data", text => {
      const messages = (pending + text).split("\0");
      pending = messages.pop();
      messages.forEach(message => this.receive(JSON.parse(message)));
    });
  }

  receive({ id, result, error, method, params }) {
    const call = this.calls.get(id);
    this.calls.delete(id);
    if (call && error) {
      call.reject(new Error(error.message));
    } else if (call) {
      call.resolve(result);
    } else if (method === "Runtime.exceptionThrown") {
      this.exceptions.push(params.exceptionDetails.exception.description);
    } else if (method === "Network.requestWillBeSent") {
      this.requests.push(params.request.url);
    }
  }

  send(method, params = {}) {
    const id = ++this.lastId;
    this.process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId: this.sessionId })}\0`);
    return new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
  }

  async start() {
    const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
    Object.assign(this, await this.send("Target.attachToTarget", { targetId, flatten: true }));
    await this.send("Runtime.enable");
    await this.send("Network.enable");
    await this.send("Emulation.setFocusEmulationEnabled", { enabled: true });
    await this.send("Emulation.setDeviceMetricsOverride",
      { width: 1400, height: 900, deviceScaleFactor: 1, mobile: false });
  }

  async stop() {
    this.sessionId = undefined;
    await Promise.allSettled([Promise.race([this.send("Browser.close"), this.exited])]);
    await this.exited;
    fs.rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
  }

  /* Calls `action` in the page. */
  async run(action, ...values) {
    const { result, exceptionDetails } = await this.send("Runtime.evaluate",
      { expression: `(${action})(...${JSON.stringify(values)})`, returnByValue: true, awaitPromise: true });
    if (exceptionDetails) {
      throw new Error(exceptionDetails.exception.description);
    }
    return result.value;
  }

  async until(condition, ...values) {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    while (!await this.run(condition, ...values)) {
      if (Date.now() > deadline || this.exceptions.length > 0) {
        throw new Error(`never true: ${condition} of ${values}\n${this.exceptions.join("\n")}`);
      }
      await new Promise(resolve => setTimeout(resolve, 20));
    }
  }

  /* Loads the file afresh, even if only the fragment differs. */
  async open(file, fragment = "") {
    const url = `${pathToFileURL(file)}?${this.lastId}`;
    await this.send("Page.navigate", { url: url + fragment });
    await this.until(wanted => location.href.startsWith(wanted) && document.readyState === "complete", url);
  }

  texts(selector) {
    return this.run(all => Array.from(document.querySelectorAll(all))
      .filter(node => node.offsetParent).map(node => node.textContent), selector);
  }

  box(selector) {
    return this.run(one => {
      const node = document.querySelector(one);
      node.scrollIntoView({ block: "nearest" });
      return node.getBoundingClientRect().toJSON();
    }, selector);
  }

  async middle(selector) {
    const { x, y, width, height } = await this.box(selector);
    return { x: x + width / 2, y: y + height / 2 };
  }

  mouse(type, point, more) {
    return this.send("Input.dispatchMouseEvent", { type, ...point, ...more });
  }

  async drag(from, to) {
    const held = { button: "left", clickCount: 1 };
    await this.mouse("mouseMoved", from);
    await this.mouse("mousePressed", from, held);
    await this.mouse("mouseMoved", to, { ...held, buttons: 1 });
    await this.mouse("mouseReleased", to, held);
  }

  async click(selector) {
    const point = await this.middle(selector);
    await this.drag(point, point);
  }

  /* Each key is a character, or a name such as "ArrowDown". */
  async press(keys, more = {}) {
    for (const key of keys) {
      await this.send("Input.dispatchKeyEvent", { type: "keyDown", key, text: key.length === 1 ? key : "", ...more });
      await this.send("Input.dispatchKeyEvent", { type: "keyUp", key, ...more, commands: [] });
    }
  }
}

module.exports = { Browser };
