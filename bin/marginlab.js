#!/usr/bin/env node
const isBundled = ["train", "predict"].includes(process.argv[2]);
require(isBundled ? "../dist/model-commands.bundle.js" : "../dist/cli/main.js")
  .main(process.argv.slice(2))
  .then((code) => (process.exitCode = code));
