import time


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def best_of(count, work):
    return min(seconds(work) for _ in range(count))


def report(what, figure, target):
    print(f"{what:<58} {figure:<42} target: {target}")
