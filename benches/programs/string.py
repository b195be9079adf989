def main() -> None:
    text = ""
    for i in range(1000000):
        # `+=` is the form that CPython extends in place.
        text += str(i) + ","
    print(len(text))


main()
