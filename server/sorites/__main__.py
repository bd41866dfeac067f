import os
import sys

# `python -m` puts the current folder first on the path, and that may be a stranger's.
_home = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))  # noqa: PTH100, PTH120
if not sys.flags.safe_path and sys.path[0] != _home:
    del sys.path[0]

from sorites.cli.main import main  # noqa: E402

main()
