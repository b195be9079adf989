local inside = 0
for row = 0, 299 do
  for column = 0, 299 do
    local a, b = column / 100.0 - 2.0, row / 100.0 - 1.5
    local x, y, turns = 0.0, 0.0, 0
    while turns < 200 and x * x + y * y <= 4.0 do
      local next = x * x - y * y + a
      y = 2 * x * y + b
      x = next
      turns = turns + 1
    end
    if turns == 200 then inside = inside + 1 end
  end
end
print(inside)
