local function codes(count, factor)
  local result = {}
  for at = 0, count - 1 do result[at + 1] = at * at * factor % 23 end
  return result
end

local one, other, edits = codes(1200, 3), codes(1200, 5), {}
for i = 0, #one do
  edits[i] = {}
  for j = 0, #other do
    if i == 0 or j == 0 then
      edits[i][j] = i + j
    else
      local cost = one[i] == other[j] and 0 or 1
      edits[i][j] = math.min(edits[i - 1][j] + 1, edits[i][j - 1] + 1, edits[i - 1][j - 1] + cost)
    end
  end
end
print(edits[#one][#other])
