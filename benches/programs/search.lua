local names = {}
for at = 0, 1499 do names[at + 1] = "alumno" .. at * 7919 % 1000 end
local same, before = 0, 0
for a = 1, #names do
  for b = 1, #names do
    if names[a] == names[b] then
      same = same + 1
    elseif names[a] < names[b] then
      before = before + 1
    end
  end
end
print(same .. " " .. before)
