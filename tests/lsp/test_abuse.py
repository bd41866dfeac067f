"""Whatever a client sends, every request gets a reply and the last diagnostics are a fresh check's."""

import asyncio
import json
import random
import subprocess

from lsprotocol import types

import sorites
from command import COMMAND
from editor import HOPELESS, URI, started
from generators import written_document, written_statement
from sorites.lsp.handlers import REQUESTS


def exchange(*messages):
    """Send everything at once, and return the exit status and the replies by their ids."""
    bodies = [m if isinstance(m, bytes) else json.dumps({"jsonrpc": "2.0", **m}).encode() for m in messages]
    data = b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)
    run = subprocess.run([*COMMAND, "serve"], input=data, capture_output=True, timeout=120)
    replies = [json.loads(part[part.index(b"{") :]) for part in run.stdout.split(b"Content-Length:")[1:]]
    assert b"Traceback" not in run.stderr
    return run.returncode, {reply["id"]: reply for reply in replies if "method" not in reply}


CODE_ACTIONS = {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}
START = {
    "id": "start",
    "method": "initialize",
    "params": {"capabilities": {"textDocument": {"codeAction": CODE_ACTIONS}}},
}
STOP = [{"id": "stop", "method": "shutdown"}, {"method": "exit"}]


def opening(text, uri=URI, language="logic"):
    return {
        "method": "textDocument/didOpen",
        "params": {"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}},
    }


def test_malformed_messages_get_errors_and_the_server_goes_on():
    hover = "textDocument/hover"
    status, replies = exchange(
        {"id": "early", "method": hover, "params": {}},
        START,
        b"{not json",
        b"[1, 2]",
        {"id": "no params", "method": hover},
        {"id": "bad params", "method": hover, "params": {"textDocument": 3, "position": {"line": -1}}},
        {"id": "no such", "method": "sorites/none", "params": {}},
        {"id": "no method"},
        {"method": "textDocument/didChange", "params": {"contentChanges": 1}},
        {"method": "$/cancelRequest", "params": {"id": "never sent"}},
        {
            "id": "closed",
            "method": hover,
            "params": {"textDocument": {"uri": "x:y"}, "position": {"line": 0, "character": 0}},
        },
        STOP[0],
        {"id": "late", "method": hover, "params": {}},
        STOP[1],
    )
    codes = {name: reply.get("error", {}).get("code") for name, reply in replies.items()}
    assert codes == {
        **dict.fromkeys(["start", "closed", "stop"]),
        **dict.fromkeys(["no params", "bad params"], -32602),
        **dict.fromkeys([None, "late"], -32600),
        "early": -32002,
        "no such": -32601,
    }
    assert status == 0


def test_leaving_without_a_shutdown_exits_with_1():
    assert exchange(START, STOP[1])[0] == exchange(START)[0] == 1


def test_every_kind_of_request_is_answered_anywhere_in_any_text():
    rng, messages = random.Random(0), [START]
    for number in range(25):
        language = "tptp" if number % 8 == 7 else "logic"
        text = (
            written_document(rng, 8)
            if language == "logic"
            else "fof(a,axiom,! [X] : p(X)). cnf(b,axiom,q).\nfof(\ninclude('x')."
        )
        messages.append(opening(text + "\ud83d" * (number == 3), language=language))
        for method in [*REQUESTS] * 3:
            at, to = (
                {"line": rng.choice([*range(9), 99]), "character": rng.choice([*range(14), 2**31 - 1])}
                for _ in range(2)
            )
            params = {
                "textDocument": {"uri": URI},
                "position": at,
                "positions": [at],
                "range": {"start": at, "end": to},
            }
            params |= {
                "context": {"diagnostics": [], "includeDeclaration": True, "triggerKind": 1},
                "ch": "\n",
                "newName": "k",
            }
            params["options"] = {"tabSize": 2, "insertSpaces": True}
            messages.append({"id": len(messages), "method": method, "params": params})
            messages.append({"method": "$/cancelRequest", "params": {"id": len(messages) - 1}})
    _, replies = exchange(*messages, *STOP)
    refused = types.LSPErrorCodes.RequestFailed
    for message in messages:
        if "id" in message:
            assert replies[message["id"]].get("error", {}).get("code") in (None, refused), message


async def test_edits_racing_with_checks_in_many_documents_end_as_a_fresh_check_does():
    rng, uris = random.Random(1), [f"untitled:{number}" for number in range(12)]
    needs_a_worker = "section\nassume ∀x (Fx → Gx)\nclaim ∃x Fx\n"
    async with started() as editor:
        for uri in uris:
            editor.open(needs_a_worker + written_document(rng, 6).replace("\r", ""), uri)
        editor.open(HOPELESS, "untitled:closed")
        for step in range(150):
            uri = rng.choice(uris)
            at = editor.place(editor.texts[uri].rfind("\n", 0, rng.randrange(len(editor.texts[uri]))) + 1, uri)
            editor.edit(
                types.Range(at, at), rng.choice(["//", "(", written_statement(rng) + "\n", needs_a_worker]), uri
            )
            await asyncio.sleep(rng.choice([0, 0, 0.01]))
            if step == 75:
                editor.close("untitled:closed")
        for uri in uris:
            shown = [(d.range.start.line + 1, d.code) for d in await editor.settled(uri) if d.code != "unneeded"]
            fresh = await asyncio.to_thread(sorites.check, editor.texts[uri], timeout=20)
            assert sorted(shown) == sorted((d.line, d.code) for d in fresh.diagnostics)
        assert editor.diagnostics("untitled:closed") == []


async def test_a_long_document_answers_while_it_is_read_and_ends_with_every_verdict():
    text = "".join(
        f"section\nvars n\nassume a{n} = b\nunify f(n) with f(a{n})\nclaim a{n} = {'b' if n % 100 else 'c'}\n"
        for n in range(1200)
    )
    async with started() as editor:
        editor.open(text)
        assert "as `vars` declares" in (await editor.hover("n) with f(a1199)")).contents.value
        assert [d.range.start.line for d in await editor.settled()] == list(range(4, 6000, 500))
        assert (editor.statuses[URI].held, editor.statuses[URI].failed) == (2388, 12)


def test_values_that_an_enumeration_lacks_are_ignored():
    def with_unknown(*known):
        return {"valueSet": [*known, 99]}

    capabilities = {
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {"symbol": {"symbolKind": with_unknown(1)}, "workspaceEdit": {"failureHandling": "shrug"}},
        "textDocument": {
            "codeAction": CODE_ACTIONS,
            "hover": {"contentFormat": ["html", "markdown"]},
            "documentSymbol": {"symbolKind": with_unknown(1), "tagSupport": with_unknown()},
            "completion": {"completionItemKind": with_unknown(), "insertTextMode": 99},
            "publishDiagnostics": {"tagSupport": with_unknown(1)},
            "semanticTokens": {"requests": {}, "tokenTypes": [], "tokenModifiers": [], "formats": ["absolute"]},
        },
    }
    at = {"line": 0, "character": 0}
    where = {"textDocument": {"uri": URI}, "position": at, "range": {"start": at, "end": at}}
    found = {"range": where["range"], "message": "", "severity": 9, "tags": [9]}
    _, replies = exchange(
        {**START, "params": {"capabilities": capabilities, "trace": "loud"}},
        opening("same p as q"),
        {"id": "hover", "method": "textDocument/hover", "params": where},
        {"id": "completion", "method": "textDocument/completion", "params": where | {"context": {"triggerKind": 9}}},
        {"id": "actions", "method": "textDocument/codeAction", "params": where | {"context": {"diagnostics": [found]}}},
        *STOP,
    )
    assert [name for name, reply in replies.items() if "error" in reply] == []
    assert replies["hover"]["result"]["contents"]["kind"] == "markdown"


async def test_terms_with_a_billion_leaves_do_not_hold_up_the_server():
    async with started() as editor:
        editor.open(f"rule d(x) → g(x, x)\nrule k → {'d(' * 30}a{')' * 30}\ncomplete\nrule k → b\nconfluent\n")
        assert [found.code for found in await editor.settled()] == ["not-confluent"]
        assert "§1" in (await editor.hover("complete")).contents.value
