local items, count = {}, 0

local function push(item)
    count = count + 1
    items[count] = item
end

local function pop()
    count = count - 1
    return items[count + 1]
end

local function is_empty()
    return count == 0
end

local total = 0
for _ = 1, 3000 do
    for item = 0, 499 do push(item) end
    while not is_empty() do total = total + pop() end
end
print(total)
