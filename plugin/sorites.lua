-- Makes this repository a Neovim plugin. Its runtime files are in editors/neovim.
if vim.g.loaded_sorites then
  return
end
vim.g.loaded_sorites = true
if vim.fn.has('nvim-0.11') == 0 then
  return vim.notify('Sorites needs Neovim 0.11 or later.', vim.log.levels.WARN)
end

local runtime = vim.fs.joinpath(vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h'), 'editors', 'neovim')
vim.opt.runtimepath:append(runtime)
dofile(vim.fs.joinpath(runtime, 'ftdetect', 'logic.lua'))
vim.api.nvim_create_user_command('SoritesInstall', function()
  require('sorites.server').install()
end, { desc = 'Install the Sorites server beside the plugin' })
vim.lsp.enable('sorites')
