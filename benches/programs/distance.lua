local inside = 0
for row = 0, 1799 do
  local y = row / 900.0 - 1.0
  for column = 0, 1799 do
    local x = column / 900.0 - 1.0
    if (x ^ 2 + y ^ 2) ^ 0.5 < 0.99 then inside = inside + 1 end
  end
end
print(inside)
