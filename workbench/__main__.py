"""Where the command starts, also as `python -m workbench`."""

import os
import sys


def main() -> None:
    try:
        from workbench import cli

        cli.main()
    except KeyboardInterrupt:  # Before the command line has been read.
        sys.exit(130)


if __name__ == "__main__":
    # Python has put the working folder first, where a file such as click.py would be run in place of ours.
    if not sys.flags.safe_path and sys.path[0] == os.getcwd():  # noqa: PTH109
        del sys.path[0]
    main()
