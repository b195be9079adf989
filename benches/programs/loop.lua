local total = 0
for i = 0, 9999999 do
    if i % 3 == 0 then total = total + i * 2 else total = total - 1 end
end
print(total)
