-- Run by test_neovim.py. Uses the editor as a person would, and prints what it saw as JSON.
local runtime, file = arg[1], arg[2]
vim.opt.runtimepath:prepend(runtime)
vim.cmd('filetype plugin on | syntax enable | runtime! ftdetect/logic.lua')
vim.lsp.enable('sorites')
vim.cmd.edit(file)

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), 'gave up waiting for ' .. what)
end
local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'mx', false)
end
local function syntax_at(line, column)
  return vim.fn.synIDattr(vim.fn.synID(line, column, true), 'name')
end
local buffer = vim.api.nvim_get_current_buf()
local seen = { filetype = vim.bo.filetype, commentstring = vim.bo.commentstring }
seen.syntax = { syntax_at(1, 1), syntax_at(2, 1), syntax_at(3, 7) }

wait('a diagnostic', function() return #vim.diagnostic.get(buffer) > 0 end)
local diagnostic = vim.diagnostic.get(buffer)[1]
seen.diagnostic = { diagnostic.code, diagnostic.lnum, diagnostic.col }

wait('an inlay hint', function() return #vim.lsp.inlay_hint.get({ bufnr = buffer }) > 0 end)
wait('colours', function() return #(vim.lsp.semantic_tokens.get_at_pos(buffer, 0, 3) or {}) > 0 end)
seen.colour = vim.lsp.semantic_tokens.get_at_pos(buffer, 0, 3)[1].type

press('ggK')
wait('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
local popup = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
seen.hover = table.concat(vim.api.nvim_buf_get_lines(popup, 0, -1, true), '\n')

vim.ui.select = function(items, _, choose)
  seen.action = items[1].action.title
  choose(items[1], 1)
end
press('jgra')
wait('the diagnostic to go', function() return seen.action and #vim.diagnostic.get(buffer) == 0 end)

vim.cmd('silent write')

vim.cmd.edit(vim.fs.joinpath(vim.fs.dirname(file), 'proof.logic'))
buffer = vim.api.nvim_get_current_buf()
wait('the server', function() return vim.fn.maparg('<CR>', 'i') ~= '' end)
press('isystem calgary<CR>proof A |- B > A<CR>A PR<CR>| B AS<CR>A R 1<CR><CR>B > A >I 2-3<Esc>')
wait('the verdict', function()
  local hints = vim.lsp.inlay_hint.get({ bufnr = buffer })
  return #hints == 5 and #vim.diagnostic.get(buffer) == 0
end)
vim.cmd('silent write')
io.stdout:write(vim.json.encode(seen))
