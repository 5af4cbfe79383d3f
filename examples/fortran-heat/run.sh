#!/bin/sh
# Needs mms and gfortran. The solver must pass, and its faulty twin must fail.
set -eu
cd "$(dirname "$0")"
mkdir -p bin
mms source space-and-time.toml --language fortran > bin/mms.f90
gfortran -std=f2008 -cpp -O2 -J bin bin/mms.f90 heat.f90 -o bin/heat
gfortran -std=f2008 -cpp -O2 -J bin -DFAULTY bin/mms.f90 heat.f90 -o bin/heat-faulty
mms run .
