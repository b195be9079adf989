def main() -> None:
    total = 0
    for i in range(10000000):
        if i % 3 == 0:
            total = total + i * 2
        else:
            total = total - 1
    print(total)


main()
