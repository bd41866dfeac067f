-- Pascal and Progress use .p too, so such a file is TPTP only if it looks like it, or is new.
local function tptp_or_other(path, buffer)
  local lines = vim.api.nvim_buf_get_lines(buffer, 0, 200, false)
  for _, line in ipairs(lines) do
    if line:match('^%%') or line:match('^%s*[fct][ofnhc]f%(') or line:match("^include%('") then
      return 'tptp'
    end
  end
  return table.concat(lines) == '' and 'tptp' or require('vim.filetype.detect').progress_pascal(path, buffer)
end

vim.filetype.add({
  extension = { logic = 'logic', tptp = 'tptp', ax = 'tptp', p = tptp_or_other, ari = 'ari', trs = 'trs' },
})
