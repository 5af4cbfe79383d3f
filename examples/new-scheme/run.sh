#!/bin/sh
# Follows the tutorial. Needs mms, and the packages from: dotnet pack -o artifacts/packages
set -eu
cd "$(dirname "$0")"
cp PowerLaw.cs PowerLaw.cs.right
trap 'mv PowerLaw.cs.right PowerLaw.cs; touch PowerLaw.cs' EXIT
sed 's/1 - 0.1 \*/1 - 0.2 */' PowerLaw.cs.right > PowerLaw.cs
dotnet test --filter swirl | grep "The convection term is at fault"

cp PowerLaw.cs.right PowerLaw.cs
dotnet test
plugin=bin/Debug/net10.0/NewScheme.dll
mms run swirl.toml --plugin $plugin --baselines baselines --against combined
mms mutate swirl.toml --plugin $plugin
