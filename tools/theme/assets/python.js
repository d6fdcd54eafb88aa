// Python for a reading page. It starts on the first request, in a worker, so that it can never freeze the page.

const python = {
  seconds: 60, // for one request, once all is downloaded
  bytes: Number(document.currentScript.dataset.bytes),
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
        reject(new Error(message));
      };
      this.worker.onerror = () => fail("Python could not start. Check your connection, and try again.");
      this.worker.onmessage = ({ data }) => {
        clearTimeout(timer);
        if (data.reply) resolve(JSON.parse(data.reply));
        else if (data.error) fail(`Python failed (${data.error}). Try again.`);
        else if (data.running) timer = setTimeout(fail, 1000 * this.seconds, `Stopped after ${this.seconds} seconds.`);
        else if (data.package) report(`Downloading ${data.package}…`, null);
        else if (data.bytes < this.bytes) report("Downloading Python…", data.bytes / this.bytes);
        else report("Starting Python…", null);
      };
      this.worker.postMessage(JSON.stringify(request));
    });
  },
};
