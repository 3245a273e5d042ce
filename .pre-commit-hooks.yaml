- id: skill-review
  name: skill-review
  description: Reviews the staged changes to Agent Skills.
  # The bundle is committed and needs only Node, so there is nothing to install.
  language: script
  entry: dist/cli.js diff --staged
  pass_filenames: false
  # A skill also changes with a file that is deleted, or that it runs from elsewhere.
  always_run: true
  stages: [pre-commit]
