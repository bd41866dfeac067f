"""One progress report for all the checks that are running in the background."""

import asyncio
from itertools import count

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from sorites.wording.prose import counted

# Work that ends sooner than this, in seconds, is not worth a flicker in the status bar.
PATIENCE = 0.25


class Progress:
    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._tokens = (f"sorites-{number}" for number in count())
        self._token: str | None = None
        self._beginning: asyncio.Task[None] | None = None
        self._message: str | None = None

    def update(self, busy: bool, questions: int) -> None:
        earlier, self._message = self._message, f"{counted(questions, 'check')} to go" if busy else None
        if self._token and not busy:
            self._send(self._token, types.WorkDoneProgressEnd())
            self._token = None
        elif self._token and self._message != earlier:
            self._send(self._token, types.WorkDoneProgressReport(message=self._message))
        elif busy and not self._token and not self._beginning:
            self._beginning = asyncio.create_task(self._begin())

    async def _begin(self) -> None:
        await asyncio.sleep(PATIENCE)
        if self._message:
            token = next(self._tokens)
            try:
                await self._server.window_work_done_progress_create_async(types.WorkDoneProgressCreateParams(token))
            except Exception:
                return  # the client refused, and is not asked again
            self._token = token
            self._send(token, types.WorkDoneProgressBegin("Checking", message=self._message))
            if not self._message:
                self.update(False, 0)
        self._beginning = None

    def _send(self, token: str, value: object) -> None:
        self._server.progress(types.ProgressParams(token, value))
