#!/bin/sh
# Needs mms and FreeFEM. P1 and P2 must pass, and the faulty twin must fail.
set -eu
cd "$(dirname "$0")"
mkdir -p bin
mms source nonlinear.toml --language freefem > bin/mms.idp
mms run .
