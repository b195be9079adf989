local sides = 0.0
for volume = 1, 3000000 do
    sides = sides + volume ^ (1 / 3)
end
print(math.floor(sides + 0.5))
