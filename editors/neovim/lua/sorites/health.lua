-- :checkhealth sorites
local server = require('sorites.server')

local function check_server()
  local program = server.find()
  if not program then
    local advice = server.python() and 'Run :SoritesInstall.' or 'Install Python 3.11 or later, and run :SoritesInstall.'
    return vim.health.error('The server was not found, on PATH or beside the plugin.', advice)
  end
  local ran, run = pcall(function()
    return vim.system({ program, 'check', '--format', 'json', '-' }, { stdin = 'claim p -> p', cwd = server.root }):wait(30000)
  end)
  if not ran or run.code ~= 0 then
    return vim.health.error(program .. ' does not work.', { ran and run.stderr or tostring(run), 'Install it again.' })
  end
  vim.health.ok(('%s, at %s, checks a claim.'):format(vim.trim(vim.system({ program, '--version' }):wait().stdout), program))
end

return {
  check = function()
    vim.health.start('Sorites')
    if vim.fn.has('nvim-0.11') == 0 then
      return vim.health.error('Neovim 0.11 or later is needed.')
    end
    check_server()
    if vim.filetype.match({ filename = 'a.logic' }) == 'logic' then
      vim.health.ok('.logic files are recognised.')
    else
      vim.health.error('.logic files are not recognised.', 'Load the plugin at start-up, not lazily.')
    end
    if vim.lsp.is_enabled and not vim.lsp.is_enabled('sorites') then
      vim.health.warn('The server is not enabled.', "Call vim.lsp.enable('sorites').")
    end
  end,
}
