-- Run by test_neovim.py. Uses the editor as a person would, and prints what it saw as JSON.
local file = arg[1]
vim.cmd('filetype plugin on | syntax enable | packadd sorites')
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
local function marks()
  local found = vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_create_namespace('sorites.marks'), 0, -1, { details = true })
  return vim.tbl_map(function(mark) return mark[4].virt_text[1][2] end, found)
end
local buffer = vim.api.nvim_get_current_buf()
local seen = { filetype = vim.bo.filetype, commentstring = vim.bo.commentstring }
seen.syntax = { syntax_at(1, 1), syntax_at(2, 1), syntax_at(3, 7) }

wait('a diagnostic', function() return #vim.diagnostic.get(buffer) > 0 end)
local diagnostic = vim.diagnostic.get(buffer)[1]
seen.diagnostic = { diagnostic.code, diagnostic.lnum, diagnostic.col }

wait('a mark', function() return marks()[1] == 'SoritesFails' end)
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
wait('the verdict', function() return #marks() == 5 and #vim.diagnostic.get(buffer) == 0 end)
vim.cmd('silent write')

vim.cmd.edit(vim.fs.joinpath(vim.fs.dirname(file), 'notes.md'))
press('iSome  prose & more.<Esc>')
seen.in_plain_markdown = #vim.lsp.get_clients({ bufnr = 0 })
press('o<CR>```logic<CR>unify f(x) with f(a)<CR>p&q<CR>```<Esc>')
wait('the verdict in a block', function() return marks()[1] == 'SoritesHolds' end)
seen.answer = vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label
seen.formatexpr = vim.bo.formatexpr
vim.cmd('silent write')

local page
vim.ui.open = function(uri)
  page = table.concat(vim.fn.readfile(vim.uri_to_fname(uri)), '\n')
  return { wait = function() return { code = 0 } end }
end
press('4G')
vim.cmd.SoritesEvidence()
wait('the page', function() return page end)
seen.is_drawn = page:find('<svg', 1, true) ~= nil

vim.cmd('silent checkhealth sorites')
local health = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
seen.is_healthy = health:find('checks a claim') ~= nil and not health:find('ERROR')
io.stdout:write(vim.json.encode(seen))
