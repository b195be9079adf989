local function backwards(word)
  local result = ""
  for at = #word, 1, -1 do result = result .. word:sub(at, at) end
  return result
end

local palindromes = 0
for number = 0, 199999 do
  local word = tostring(number)
  if backwards(word) == word then palindromes = palindromes + 1 end
end
print(palindromes)
