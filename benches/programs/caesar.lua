local text = { ("cada rutina recibe registros y emite su codigo al momento"):byte(1, -1) }
local total = 0
for key = 0, 59999 do
  for at = 1, #text do
    if text[at] >= 97 and text[at] <= 122 then
      local code = (text[at] - 97 + key) % 26 + 97
      text[at] = code
    end
  end
  total = total + text[1]
end
print(total)
