"""`sorites serve`."""

from argparse import Namespace

from sorites.lsp.transport import serve_stdio


def run(options: Namespace) -> int:
    return serve_stdio()
