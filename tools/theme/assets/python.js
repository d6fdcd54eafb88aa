// Python for a reading page. It starts on the first request, in a worker, so that it can never freeze the page.

const python = {
  seconds: 60, // for one request, once all is downloaded
  bytes: Number(document.currentScript.dataset.bytes),
  build: document.currentScript.dataset.build, // it changes whenever the library does
  canStart: location.protocol !== "file:",
  hasAnswered: false,
  worker: null,
  queue: Promise.resolve(),

  // Requests take turns. `report(text, share)` hears of the downloads.
  ask(request, report) {
    const reply = this.queue.then(() => this.send(request, report));
    this.queue = reply.catch(() => {});
    return reply;
  },

  send(request, report) {
    this.worker ??= new Worker("assets/worker.js", { type: "module" });
    return new Promise((resolve, reject) => {
      let timer;
      const fail = message => {
        this.worker.terminate();
        this.worker = null;
        this.hasAnswered = false;
        reject(new Error(message));
      };
      this.worker.onerror = () => fail("Python could not start. Check your connection, and try again.");
      this.worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        if (data.reply) this.hasAnswered = true;
        if (data.reply) resolve(JSON.parse(data.reply));
        else if (data.error) fail(`Python failed (${data.error}). Try again.`);
        else if (data.running) timer = setTimeout(fail, 1000 * this.seconds, `Stopped after ${this.seconds} seconds.`);
        else if (data.package) report(`Downloading ${data.package}…`, null);
        else if (data.bytes < this.bytes) report(`Downloading Python, once: ${Math.round(this.bytes / 1e6)} MB…`, data.bytes / this.bytes);
        else report("Starting Python…", null);
      };
      this.worker.postMessage(JSON.stringify(request));
    });
  },
};

function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Gives `box` a status line after `place`. Returns a function that asks Python, and gives nothing if that fails.
function connect(box, place) {
  const status = make("p", { className: "aside", role: "status" });
  const report = (text, share) => status.replaceChildren(text, make("progress", share === null ? {} : { value: share }));
  let waiting = 0;
  place.after(status);
  return async request => {
    waiting += 1;
    box.ariaBusy = "true";
    if (!python.hasAnswered) report("Starting Python…", null);
    try {
      const reply = await python.ask(request, report);
      status.replaceChildren();
      return reply;
    } catch (error) {
      status.replaceChildren(make("b", { role: "alert" }, error.message));
    } finally {
      box.ariaBusy = String(--waiting > 0);
    }
  };
}

if (!python.canStart) {
  const notice = "Python cannot start in a page opened from disk. Serve the site first, as make serve does.";
  for (const box of document.querySelectorAll(".explorer, .exercise")) box.append(make("p", { className: "aside" }, notice));
  for (const link of document.querySelectorAll("a[href^='live/']")) link.replaceWith(make("span", { className: "aside" }, notice));
}
