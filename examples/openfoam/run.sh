#!/bin/sh
# Needs mms and OpenFOAM. The backward scheme must pass, and the faulty twin must fail.
set -eu
cd "$(dirname "$0")"
mms run heat.toml
