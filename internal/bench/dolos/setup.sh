#!/usr/bin/env bash
# Installs the Dolos library, a peer in the speed benchmark, into DIR, which
# should lie outside the repository. Needs Node.js with its headers, npm and a
# C++ compiler; building the parsers takes some minutes.
set -euo pipefail
[ $# -eq 1 ] || { echo "usage: setup.sh DIR" >&2; exit 2; }
mkdir -p "$1"
cd "$1"

[ -f package.json ] || echo '{"private": true}' >package.json
# The packages' own install scripts would download Node's headers. Those of the
# installed Node serve as well.
npm install --ignore-scripts --no-audit --no-fund @dodona/dolos-lib@3.5.1
prefix=$(node -p 'path.resolve(process.execPath, "../..")')
for package in @dodona/dolos-parsers tree-sitter tree-sitter-compat; do
	(cd "node_modules/$package" && npm exec --call "node-gyp rebuild --nodedir='$prefix'")
done

cat >run.mjs <<'JS'
// Usage: node run.mjs LANGUAGE FOLDER. Scores every pair of the folder's files.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Dolos } from "@dodona/dolos-lib";

const [language, folder] = process.argv.slice(2);
const report = await new Dolos({ language }).analyzePaths(readdirSync(folder).map((name) => join(folder, name)));
const pairs = report.allPairs();
console.log(pairs.length, "pairs, best", pairs.reduce((best, pair) => Math.max(best, pair.similarity), 0));
JS
echo "Dolos is ready: pass --dolos $PWD to the benchmark."
