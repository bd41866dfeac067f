-- Finding the server, and installing it beside the plugin.
local M = {}

M.root = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h:h')

--- The program on PATH, or else the plugin's own, or nil.
function M.find()
  local own = vim.fs.joinpath(M.root, '.venv', vim.fn.has('win32') == 1 and 'Scripts/sorites.exe' or 'bin/sorites')
  local on_path = vim.fn.exepath('sorites')
  -- Windows looks in the current folder too, which may be a stranger's.
  if on_path ~= '' and vim.fs.dirname(vim.fs.normalize(on_path)) ~= vim.fs.normalize(vim.fn.getcwd()) then
    return on_path
  end
  return vim.fn.executable(own) == 1 and own or nil
end

function M.python()
  return vim.iter({ 'py', 'python3', 'python' }):find(function(name)
    local check = { name, '-I', '-c', 'import sys; sys.exit(sys.version_info < (3, 11))' }
    return vim.fn.executable(name) == 1 and vim.system(check, { cwd = M.root }):wait().code == 0
  end)
end

function M.install()
  local python = M.python()
  if not python then
    return vim.notify('Sorites needs Python 3.11 or later, and none was found.', vim.log.levels.ERROR)
  end
  vim.notify('Installing the Sorites server ...')
  vim.system({ python, 'scripts/environment.py' }, { cwd = M.root, text = true }, vim.schedule_wrap(function(run)
    if run.code ~= 0 then
      return vim.notify(run.stderr, vim.log.levels.ERROR)
    end
    vim.notify('The Sorites server is installed.')
    vim.cmd('silent! doautoall nvim.lsp.enable FileType')
  end))
end

return M
