"""Prints the subject of each commit since a tag."""

import subprocess
import sys

subprocess.run(["git", "log", "--format=%s", f"{sys.argv[1]}..HEAD"], check=True)
