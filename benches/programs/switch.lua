local letters = {}
for letter in ("el analizador pide un token, y la rutina emite su codigo"):gmatch(".") do
  letters[#letters + 1] = letter
end
local vowels, gaps, others = 0, 0, 0
for _ = 1, 80000 do
  for at = 1, #letters do
    local letter = letters[at]
    if letter == "a" or letter == "e" or letter == "i" or letter == "o" or letter == "u" then
      vowels = vowels + 1
    elseif letter == " " then
      gaps = gaps + 1
    else
      others = others + 1
    end
  end
end
print(vowels .. " " .. gaps .. " " .. others)
