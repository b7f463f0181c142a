#!/bin/sh
# Imports a survey with its register. Usage: RBI_API_KEY=... upload.sh http://127.0.0.1:5080 survey.csv register.csv
curl --silent --show-error --fail-with-body --header "Authorization: Bearer $RBI_API_KEY" \
  --form "readings=@$2" --form "register=@$3" "$1/api/v1/imports"
