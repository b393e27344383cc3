-- Drives Neovim, with the shipped plugin, through a hover, an error and its fix.

local function await(what, condition)
  assert(vim.wait(60000, condition, 20), "timed out waiting for " .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

-- Waits for a window other than the source's to show some text, and closes it.
local function await_window(text)
  local source = vim.api.nvim_get_current_win()
  await("a window that shows " .. text, function()
    for _, window in ipairs(vim.api.nvim_list_wins()) do
      if window ~= source and text_of(vim.api.nvim_win_get_buf(window)):find(text, 1, true) then
        vim.api.nvim_win_close(window, true)
        return true
      end
    end
  end)
end

local function errors()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR })
end

local function test()
  vim.cmd("edit Matrix.amb")
  await("an error", function()
    return #errors() > 0
  end)
  local ambiguity = errors()[1]
  assert(#errors() == 1 and ambiguity.lnum == 17, vim.inspect(errors()))
  assert(ambiguity.code == "ambiguous" and ambiguity.message:find("Vector"), vim.inspect(ambiguity))

  vim.fn.search([[^left = \zsmul]])
  vim.lsp.buf.hover()
  await_window("Mult a b c")

  vim.api.nvim_win_set_cursor(0, { ambiguity.lnum + 1, ambiguity.col })
  vim.cmd("AmbitExplain")
  await_window("Mult Matrix Vector Matrix")

  vim.ui.select = function(actions, options, choose)
    for _, action in ipairs(actions) do
      if options.format_item(action):find("default clause") then
        return choose(action)
      end
    end
    print("no default clause among " .. vim.inspect(vim.tbl_map(options.format_item, actions)))
  end
  vim.lsp.buf.code_action()
  await("the fix", function()
    return text_of(0):find("\ndefault (Mult", 1, true)
  end)
  await("the error to go", function()
    return #errors() == 0
  end)
end

local passed, failure = pcall(test)
if not passed then
  local log = vim.lsp.get_log_path()
  local logged = vim.fn.filereadable(log) == 1 and vim.fn.readfile(log) or {}
  io.stderr:write(failure, "\n", table.concat(logged, "\n"), "\n")
end
vim.cmd(passed and "qall!" or "cquit")
