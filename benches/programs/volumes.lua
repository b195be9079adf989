local total = 0.0
for radius = 0, 7999999 do
    total = total + 4 / 3 * 3.14159 * radius * (1 + 5 / 100)
end
print(math.floor(total / 1000000 + 0.5))
