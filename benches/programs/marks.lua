local marks = {}
for i = 0, 99 do
    marks[i + 1] = i * 37 % 101 / 4
end
local total = 0.0
for turn = 0, 59999 do
    marks[turn % 100 + 1] = turn % 41 / 4
    local sum = 0.0
    for i = 1, #marks do
        sum = sum + marks[i]
    end
    total = total + sum + math.max(table.unpack(marks)) - math.min(table.unpack(marks))
end
print(math.floor(total + 0.5))
