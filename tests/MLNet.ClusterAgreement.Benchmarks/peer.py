"""Times scikit-learn on labels that the benchmark wrote, and prints the median milliseconds and the value."""
import statistics
import sys
import time

if sys.argv[1] == "csv":
    import pandas
    from sklearn.metrics import adjusted_rand_score

    frame = pandas.read_csv(sys.argv[2])
    print(0, repr(float(adjusted_rand_score(frame["label"], frame["cluster"]))))
else:
    import numpy
    from sklearn import metrics

    function, dtype, path, runs = sys.argv[1:]
    score = getattr(metrics, function)
    reference, predicted = numpy.fromfile(path, dtype=dtype).reshape(2, -1)
    times = []
    for _ in range(int(runs)):
        start = time.perf_counter()
        value = score(reference, predicted)
        times.append(1000 * (time.perf_counter() - start))
    print(statistics.median(times), repr(float(value)))
