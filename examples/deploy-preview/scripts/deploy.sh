#!/bin/sh
set -eu
curl --fail --header "Authorization: Bearer $PREVIEW_TOKEN" --data "branch=$1" https://api.preview.example/deployments
