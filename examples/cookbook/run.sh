#!/bin/sh
# Runs each recipe and its slipped twin. Needs the packages from: dotnet pack -o artifacts/packages
set -eu
cd "$(dirname "$0")"
dotnet test "$@"
