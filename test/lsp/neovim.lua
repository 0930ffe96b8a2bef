-- Works on mul.v as a user would, and writes down what Neovim shows. neovim.test.ts judges that.
local seen = { messages = {} }
local source = vim.api.nvim_get_current_buf()

local function await(what, find)
  local found
  vim.wait(30000, function()
    found = find()
    return found
  end, 50)
  return found or error('Timed out waiting for ' .. what)
end

local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n')
end

local function go_to(pattern)
  vim.api.nvim_set_current_buf(source)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.keycode(keys), 'x', false)
end

-- Takes the item with this text from the next menu.
local function choose(wanted)
  vim.ui.select = function(items, options, on_choice)
    on_choice(vim.iter(items):find(function(item)
      return options.format_item(item):find(wanted, 1, true)
    end))
  end
end

local function lenses_with(wanted)
  return await('a lens with ' .. wanted, function()
    -- Neovim resolves the lenses that it draws.
    vim.cmd('redraw!')
    local titles = vim.tbl_map(function(each)
      return each.lens.command and each.lens.command.title or '?'
    end, vim.lsp.codelens.get({ bufnr = source }))
    local all = table.concat(titles)
    return all:find(wanted, 1, true) and not all:find('?', 1, true) and titles
  end)
end

local function another_buffer()
  return await('another buffer', function()
    return vim.api.nvim_get_current_buf() ~= source and vim.api.nvim_get_current_buf()
  end)
end

local function work()
  vim.notify = function(message)
    table.insert(seen.messages, message)
  end

  seen.diagnostic = await('a diagnostic', function()
    return vim.diagnostic.get(source)[1]
  end)
  seen.faultyLenses = lenses_with('mismatch')

  go_to('mul(')
  choose('mismatch')
  press('grx')
  seen.report = text(another_buffer())

  go_to('mul(')
  choose('Change to')
  press('gra')
  await('the diagnostic to go', function()
    return #vim.diagnostic.get(source) == 0
  end)
  seen.mended = text(source)
  seen.lenses = lenses_with('proved')

  go_to('mul(')
  press('K')
  local hover = await('a hover', function()
    return vim.b[source].lsp_floating_preview
  end)
  seen.hover = text(vim.api.nvim_win_get_buf(hover))

  seen.hints = await('inlay hints', function()
    local hints = vim.lsp.inlay_hint.get({ bufnr = source })
    return #hints > 0 and vim.tbl_map(function(each)
      return { line = each.inlay_hint.position.line, label = each.inlay_hint.label }
    end, hints)
  end)

  go_to('half h0')
  press('<C-]>')
  local file = vim.fs.basename(vim.api.nvim_buf_get_name(another_buffer()))
  seen.definition = { file = file, line = vim.fn.line('.') }

  vim.cmd([[%substitute/x ^ y/x \& y/]])
  go_to('mul(')
  seen.lensesAfterPart = lenses_with('mismatch')
end

local _, failure = xpcall(work, debug.traceback)
seen.failure = failure
vim.fn.writefile({ vim.json.encode(seen) }, vim.env.SEEN)
for _, client in ipairs(vim.lsp.get_clients()) do
  client:stop()
end
vim.wait(5000, function()
  return #vim.lsp.get_clients() == 0
end)
vim.cmd('qall!')
