-- Pika in Neovim 0.11 or later: copy to ~/.config/nvim/plugin/pika.lua.
vim.filetype.add({ extension = { pika = 'pika' } })
vim.lsp.config('pika', { cmd = { 'pika', 'lsp' }, filetypes = { 'pika' }, root_markers = { '.git' } })
vim.lsp.enable('pika')
vim.api.nvim_create_autocmd('FileType', {
  pattern = 'pika',
  callback = function(event)
    vim.bo[event.buf].commentstring = '-- %s'
    vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
  end,
})
