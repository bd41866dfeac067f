---@type vim.lsp.Config
return {
  cmd = { 'sorites', 'serve' },
  filetypes = { 'logic', 'tptp' },
  root_markers = { 'sorites.toml', '.git' },

  on_attach = function(client, buffer)
    -- Verdicts and answers are inlay hints, which Neovim hides unless asked.
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    -- The menu opens by itself only after a backslash, for `\forall` and its kin.
    vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })

    if vim.g.sorites_enter ~= false and vim.bo[buffer].filetype == 'logic' then
      vim.keymap.set('i', '<CR>', "<CR><Cmd>lua require('sorites.enter')()<CR>", { buffer = buffer, desc = 'Next line of a proof' })
    end

    vim.api.nvim_create_autocmd('BufWritePre', {
      group = vim.api.nvim_create_augroup('sorites.format.' .. buffer, {}),
      buffer = buffer,
      callback = function()
        if vim.g.sorites_format_on_save ~= false and vim.bo[buffer].filetype == 'logic' and not client:is_stopped() then
          vim.lsp.buf.format({ bufnr = buffer, id = client.id, timeout_ms = 5000 })
        end
      end,
    })
  end,
}
