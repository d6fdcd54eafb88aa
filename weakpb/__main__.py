"""The program. It imports the library only once it is ready for Ctrl-C."""

import sys


def run() -> int:
    try:
        from .cli import main

        return main()
    except KeyboardInterrupt:
        print("weakpb: stopped", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(run())
