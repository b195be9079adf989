local total = 0.0
for n = 0, 5999999 do
    total = total + (n % 2 == 0 and n / 2 or 1)
end
print(math.floor(total + 0.5))
