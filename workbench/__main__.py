"""Where the command starts, also as `python -m workbench`."""

import os
import sys

# As for Ctrl-C at any later time, but `cli` may not have been imported yet.
_INTERRUPTED = 130

# Python has put the working folder first, where a file such as click.py would be run in place of ours.
if __name__ == "__main__" and not sys.flags.safe_path and sys.path[0] == os.getcwd():  # noqa: PTH109
    del sys.path[0]

try:
    from workbench import cli
except KeyboardInterrupt:
    sys.exit(_INTERRUPTED)


def main() -> None:
    try:
        cli.main()
    except KeyboardInterrupt:
        # The command line has not been read yet.
        sys.exit(_INTERRUPTED)


if __name__ == "__main__":
    main()
