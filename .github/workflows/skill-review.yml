name: Skill review

on:
  pull_request:
    types: [opened, synchronize, reopened, edited]
  merge_group:

permissions:
  contents: read
  pull-requests: write
  checks: write

concurrency: skill-review-${{ github.ref }}

jobs:
  skill-review:
    runs-on: ubuntu-latest
    steps:
      # Only this repository checks out: the Action under test is the one in the pull request.
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: ./
