-- Lua copies a string on every `..`, so its programs gather the pieces in a table.
local pieces = {}
for i = 0, 999999 do
    pieces[#pieces + 1] = i .. ","
end
print(#table.concat(pieces))
