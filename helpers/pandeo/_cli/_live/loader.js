// JupyterLite's kernel loads this file in place of pyodide.js. It adds the course's packages to Pyodide's lock
// file and loads them, so that no lesson needs a cell that installs.
self.loadPyodide = async ({ indexURL: here }) => {
  const read = async (address, options) => (await fetch(address, options)).json();
  const notice = new BroadcastChannel(here); // notice.html listens
  try {
    const ours = await read(here + "packages.json", { cache: "no-cache" });
    const indexURL = new URL(ours.pyodide, here).href;
    const lock = await read(indexURL + "pyodide-lock.json");
    for (const [name, entry] of Object.entries(ours.packages)) {
      lock.packages[name] = { ...entry, file_name: here + entry.file_name };
    }
    importScripts(indexURL + "pyodide.js"); // replaces self.loadPyodide
    const lockFileURL = URL.createObjectURL(new Blob([JSON.stringify(lock)]));
    const pyodide = await self.loadPyodide({ indexURL, lockFileURL });

    // Pyodide only logs a package that did not arrive, or whose hash is wrong.
    const faults = [];
    await pyodide.loadPackage("pandeo", { errorCallback: (fault) => faults.push(fault) });
    if (faults.length) throw new Error(faults.join("\n"));

    // Each new kernel builds Matplotlib's font cache, and would warn about it in the first lesson cell.
    pyodide.runPython("import logging; logging.getLogger('matplotlib.font_manager').setLevel('ERROR')");
    notice.postMessage("loaded");
    return pyodide;
  } catch (error) {
    notice.postMessage("failed");
    throw error;
  }
};
