local total, number = 0, 0
while number < 1000000 do
  local rest = number
  while rest > 0 do
    total = total + rest % 10
    rest = rest // 10
  end
  number = number + 1
end
print(total)
