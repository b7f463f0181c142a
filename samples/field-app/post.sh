#!/bin/sh
# Posts a batch over HTTP. Usage: RBI_API_KEY=... post.sh http://127.0.0.1:5080 batch.json
# Trying again is safe: a reading is stored once, however often it arrives.
curl --silent --show-error --fail-with-body --retry 5 --retry-connrefused \
  --header "Authorization: Bearer $RBI_API_KEY" --header "Content-Type: application/json" \
  --data-binary "@$2" "$1/api/v1/readings"
