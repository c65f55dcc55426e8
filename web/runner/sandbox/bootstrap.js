/** The first script of a sandboxed worker. It turns modules sent as text into ones that it can import. */
const urls = new Map();

function importModules(modules) {
  for (const { name, source } of modules.filter((module) => !urls.has(module.name))) {
    const linked = source.replace(/"sandbox:([\w.-]+)"/g, (_, other) => `"${urls.get(other)}"`);
    urls.set(name, URL.createObjectURL(new Blob([linked], { type: "text/javascript" })));
  }
  return import(urls.get(modules.at(-1).name));
}

self.onmessage = ({ data, ports }) => {
  self.onmessage = null;
  importModules(data)
    .then((runtime) => runtime.start(ports[0], importModules))
    .catch(reportError);
};
