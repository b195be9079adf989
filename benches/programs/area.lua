local area = 0.0
for x = 0.0, 2999999.75, 0.25 do
    area = area + x * 0.25
end
print(math.floor(area + 0.5))
