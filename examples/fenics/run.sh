#!/bin/sh
# Needs mms, and a python3 that has DOLFINx. The three solvers must pass, and the faulty twins must fail.
set -eu
cd "$(dirname "$0")"
mkdir -p bin
mms source poisson.toml --language ufl > bin/poisson.py
mms source stokes.toml --language ufl > bin/stokes.py
mms run poisson.toml stokes.toml
