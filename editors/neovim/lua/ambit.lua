-- Starts Ambit's language server, and adds the commands that the protocol has no request for.

local M = {}

local client_id

local function configuration()
  local settings = vim.g.ambit_settings or vim.empty_dict()
  return {
    name = "ambit",
    cmd = { vim.g.ambit_server or "ambit", "lsp" },
    root_dir = vim.fn.getcwd(),
    init_options = settings,
    settings = { ambit = settings },
    on_exit = function()
      client_id = nil
    end,
  }
end

-- Runs one of the server's commands at the cursor, and shows the text that it returns in a split.
local function show(command, filetype)
  local request = { command = command, arguments = { vim.lsp.util.make_position_params(0, "utf-16") } }
  vim.lsp.buf_request(0, "workspace/executeCommand", request, function(failure, text, context)
    if context.client_id ~= client_id then
      return
    elseif failure then
      return vim.notify(failure.message, vim.log.levels.WARN)
    end
    vim.cmd("botright new")
    vim.cmd("setlocal buftype=nofile bufhidden=wipe noswapfile nowrap syntax=" .. filetype)
    vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(text, "\n"))
    vim.bo.modifiable = false
  end)
end

function M.attach(buffer)
  local config = configuration()
  if vim.fn.executable(config.cmd[1]) == 0 then
    local advice = "Run `cargo xtask install` in Ambit's repository, or set vim.g.ambit_server."
    return vim.notify("`" .. config.cmd[1] .. "` was not found. " .. advice, vim.log.levels.ERROR)
  end
  if client_id then
    vim.lsp.buf_attach_client(buffer, client_id)
  elseif vim.lsp.start then
    client_id = vim.lsp.start(config, { bufnr = buffer })
  else
    client_id = vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client_id)
  end

  vim.bo[buffer].omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.bo[buffer].tagfunc = "v:lua.vim.lsp.tagfunc"
  vim.api.nvim_buf_create_user_command(buffer, "AmbitExplain", function()
    show("ambit.explain", "text")
  end, { desc = "Show how the overloading at the cursor was resolved" })
  vim.api.nvim_buf_create_user_command(buffer, "AmbitCore", function()
    show("ambit.core", "ambit")
  end, { desc = "Show the translation of the binding at the cursor" })
end

return M
