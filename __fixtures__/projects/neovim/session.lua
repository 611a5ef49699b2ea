-- Edits src/main.ts without saving, and prints what Neovim then knows as JSON.
local WAIT = 30000

local function ask(method, line, character)
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = line, character = character } }
  local _, answer = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, params, WAIT))
  return answer.result
end

vim.api.nvim_buf_set_lines(0, 5, 6, true, { '  return tint.repeat(gap) + tinnt;' })
vim.wait(WAIT, function() return #vim.diagnostic.get(0) > 0 end)

local seen = { diagnostics = {}, hover = ask('hover', 5, 10).contents.value, definition = ask('definition', 5, 10)[1] }
for _, each in ipairs(vim.diagnostic.get(0)) do
  table.insert(seen.diagnostics, { line = each.lnum, column = each.col, message = each.message })
end
io.stdout:write(vim.fn.json_encode(seen))
