vim.filetype.add({ extension = { logic = 'logic' } })
