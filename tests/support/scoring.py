import json
import os
import subprocess
import sys
import sysconfig


def score(reference_data, measure, language, pattern):
    """The figures of the reference scorer, which runs the installed command."""
    files = sorted((reference_data / "gold").glob(pattern))
    command = [sys.executable, reference_data.parent / "tools" / "score.py", measure, language, *files]
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    return json.loads(subprocess.check_output(command, env={**os.environ, "PATH": path}))
