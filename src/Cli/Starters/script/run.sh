#!/bin/sh
# Needs mms, and Python with NumPy. The source is exported anew, so that it follows the study.
set -eu
cd "$(dirname "$0")"
mkdir -p bin
mms source study.toml --language python > bin/exact.py
mms run study.toml
