#!/bin/sh
# Each example in the docs runs against an installed copy, outside the checkout.
. testbench/tests/project/common.sh
install_copy

for script in docs/examples/*/run.sh; do
    folder=$(dirname "$script")
    echo "== $folder"
    cp -R "$folder" "$scratch"
    (cd "$scratch/${folder##*/}" && timeout 600 ./run.sh) || fail "$script"
done
