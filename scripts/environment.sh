# Sourced by the other scripts. `ensure_environment [extras]` creates .venv on first use, and installs
# again only when pyproject.toml has changed.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

ensure_environment() {
  local stamp="$root/.venv/installed${1:+-$1}"
  if ! cmp -s "$root/pyproject.toml" "$stamp"; then
    local python=${PYTHON:-python3}
    if ! "$python" -I -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
      echo "Sorites needs Python 3.11 or later. Set PYTHON to one, as in PYTHON=python3.11." >&2
      exit 2
    fi
    echo "Installing Sorites into .venv ..." >&2
    # -P keeps the current folder, which may be a stranger's, off the path.
    "$python" -P -m venv "$root/.venv"
    "$root/.venv/bin/python" -P -m pip install --quiet --disable-pip-version-check --editable "$root${1:+[$1]}" >&2
    cp "$root/pyproject.toml" "$stamp"
  fi
  export PATH="$root/.venv/bin:$PATH"
}
