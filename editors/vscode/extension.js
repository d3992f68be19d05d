// Starts `workbench lsp` for .tlm documents.
"use strict";

const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const server = { command: workspace.getConfiguration("tlm").get("command"), args: ["lsp"] };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "tlm" }));
  client = new LanguageClient("tlm", "Two-level workbench", server, { documentSelector });
  return client.start();
};

exports.deactivate = () => client?.stop();
