-- Recognises Ambit files and attaches the server to them. Works on Neovim 0.7 and later.

local group = vim.api.nvim_create_augroup("ambit", {})

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  group = group,
  pattern = "*.amb",
  command = "set filetype=ambit",
})

vim.api.nvim_create_autocmd("FileType", {
  group = group,
  pattern = { "ambit", "haskell", "lhaskell" },
  callback = function(event)
    local opted_in = vim.g.ambit_haskell_files == true or vim.g.ambit_haskell_files == 1
    if event.match == "ambit" or opted_in then
      require("ambit").attach(event.buf)
    end
  end,
})
