local quarter = 0.0
for k = 0, 3999999 do
    quarter = quarter + (-1) ^ k / (2 * k + 1)
end
print(math.floor(4 * quarter * 1000000 + 0.5))
